package energy.lull.gateway.app;

import energy.lull.gateway.input.LockFile;
import energy.lull.gateway.text.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Held by whoever steers a config's devices. The data folder's lock does not suffice, since a
 * command that is run elsewhere finds another folder. The config itself is replaced by each edit,
 * so the lock is on a file beside it.
 */
public final class ConfigLock implements AutoCloseable {
  private final @Nullable LockFile held;

  public ConfigLock(Path config) {
    held = take(config);
  }

  @Override
  public void close() throws IOException {
    if (held != null) {
      held.close();
    }
  }

  private static @Nullable LockFile take(Path config) {
    try {
      Path real = Files.exists(config) ? config.toRealPath() : config.toAbsolutePath();
      return LockFile.attempt(real.resolveSibling("." + real.getFileName() + ".lock"))
          .orElseThrow(
              () -> new BadInput(config + ": another Lull is running this config; stop it first"));
    } catch (IOException readOnlyFolder) {
      // A read-only disk must not keep Lull from steering the devices.
      return null;
    }
  }
}
