package energy.lull.gateway.web.auth;

import energy.lull.gateway.input.AtomicFile;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.LockFile;
import energy.lull.gateway.input.TextFile;
import energy.lull.gateway.text.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** {@code access.json}, which the daemon and any number of commands may change at once. */
final class KeyringFile {
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

  private final Path file;
  private Keyring keyring = Keyring.EMPTY;
  private String seen = "";

  KeyringFile(Path file) {
    this.file = file;
  }

  synchronized Keyring read() {
    try {
      String stamp = stamp();
      if (!stamp.equals(seen)) {
        keyring =
            stamp.isEmpty()
                ? Keyring.EMPTY
                : Keyring.parse(Json.parse(TextFile.read(file, 1 << 20)));
        seen = stamp;
      }
      return keyring;
    } catch (IOException | BadInput e) {
      throw new BadInput(file + " cannot be read. Run 'lull password' to begin it anew.");
    }
  }

  /**
   * Stores what {@code next} gives. No other process changes the file between its reads and that.
   */
  @SuppressWarnings("try") // The lock is held by the try block, and never read.
  synchronized void change(Supplier<Keyring> next) {
    try (LockFile unused = lock()) {
      Keyring changed = next.get();
      AtomicFile.write(file, changed.text());
      keyring = changed;
      seen = stamp();
    } catch (IOException e) {
      throw new BadInput(
          file + " cannot be written; check the disk, and that this user may write there.");
    }
  }

  /** Applies a change to this process alone, for when the disk cannot be written. */
  synchronized void assume(UnaryOperator<Keyring> change) {
    keyring = change.apply(read());
  }

  private LockFile lock() throws IOException {
    for (long began = System.nanoTime(); System.nanoTime() - began < LONGEST_WAIT.toNanos(); ) {
      Optional<LockFile> lock = LockFile.attempt(file.resolveSibling("access.lock"));
      if (lock.isPresent()) {
        return lock.get();
      }
      LockSupport.parkNanos(5_000_000);
    }
    throw new IOException("it stays locked");
  }

  /** Two writes may fall in one tick of the file system's clock, but each makes a new file. */
  private String stamp() throws IOException {
    if (Files.notExists(file)) {
      return "";
    }
    BasicFileAttributes about = Files.readAttributes(file, BasicFileAttributes.class);
    return about.lastModifiedTime() + " " + about.size() + " " + about.fileKey();
  }
}
