package energy.lull.gateway.input;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;

/** Replaces a file so that a power cut leaves the old one or the new one, and never a part. */
public final class AtomicFile {
  private AtomicFile() {}

  /** A new file is for its owner alone; one that exists keeps its owner and permissions. */
  public static void write(Path named, String text) throws IOException {
    Path file = Files.exists(named) ? named.toRealPath() : named.toAbsolutePath();
    Path folder = Files.createDirectories(requireNonNull(file.getParent()));
    Path draft = Files.createTempFile(folder, ".lull", ".draft");
    try {
      try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        for (ByteBuffer bytes = StandardCharsets.UTF_8.encode(text); bytes.hasRemaining(); ) {
          channel.write(bytes);
        }
        channel.force(true);
      }
      takeAfter(Files.exists(file) ? file : folder, draft);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  static void createEmpty(Path file) throws IOException {
    if (Files.notExists(file)) {
      Path folder = Files.createDirectories(requireNonNull(file.getParent()));
      try {
        takeAfter(folder, Files.createFile(file));
      } catch (FileAlreadyExistsException byAnother) {
        // Another process has created it meanwhile, which is fine.
      }
    }
  }

  /** What root writes from the command line must stay readable for the daemon's user. */
  private static void takeAfter(Path model, Path draft) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
    if (view != null) {
      PosixFileAttributes wanted = Files.readAttributes(model, PosixFileAttributes.class);
      if (!wanted.isDirectory()) {
        view.setPermissions(wanted.permissions());
      }
      if (view.getOwner().getName().equals("root")) {
        view.setOwner(wanted.owner());
        view.setGroup(wanted.group());
      }
    }
  }
}
