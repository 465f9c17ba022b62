package energy.lull.gateway.input;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A lock between processes, on an empty file that stays. The system ends it with its process. */
public final class LockFile implements AutoCloseable {
  /** Closing any channel to a file ends the process's lock on it, so none is opened twice. */
  private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private LockFile(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /**
   * Empty if another process holds it. That is detected even without permission to write the file.
   */
  public static Optional<LockFile> attempt(Path named) throws IOException {
    Path file = named.toAbsolutePath().normalize();
    if (!OPEN.add(file)) {
      return Optional.empty();
    }
    LockFile lock = null;
    try {
      AtomicFile.createEmpty(file);
      boolean shared = !Files.isWritable(file);
      FileChannel channel =
          FileChannel.open(file, shared ? StandardOpenOption.READ : StandardOpenOption.WRITE);
      if (channel.tryLock(0, Long.MAX_VALUE, shared) == null) {
        channel.close();
      } else {
        lock = new LockFile(file, channel);
      }
      return Optional.ofNullable(lock);
    } finally {
      if (lock == null) {
        OPEN.remove(file);
      }
    }
  }

  @Override
  public void close() throws IOException {
    try {
      channel.close();
    } finally {
      OPEN.remove(file);
    }
  }
}
