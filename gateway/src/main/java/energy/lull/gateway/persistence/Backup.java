package energy.lull.gateway.persistence;

import energy.lull.gateway.input.TextFile;
import energy.lull.gateway.text.BadInput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** A ZIP file of the config and the database. The password and tokens are not in it. */
public record Backup(String config, Path database) {
  private static final String CONFIG = "lull.yaml";
  private static final String DATABASE = "lull.db";
  private static final long MAX_BYTES = 1L << 30;
  private static final int MAX_CONFIG_BYTES = 256 << 10;

  /** Copies the database into a scratch folder, ready to be written out. */
  public static Backup take(String config, Archive archive, Path scratch) throws IOException {
    Backup backup = new Backup(config, Files.createTempFile(scratch, "backup", ".db"));
    try {
      archive.copyTo(backup.database);
      return backup;
    } catch (RuntimeException e) {
      backup.discard();
      throw e;
    }
  }

  /** Unpacks an upload into a scratch folder, and sees that its database opens whole. */
  public static Backup unpack(InputStream upload, Path scratch) throws IOException {
    Path database = Files.createTempFile(scratch, "restore", ".db");
    try (ZipInputStream zip = new ZipInputStream(upload)) {
      String config = null;
      for (int part = 0; part < 2; part++) {
        String name = Optional.ofNullable(zip.getNextEntry()).map(ZipEntry::getName).orElse("");
        if (name.equals(CONFIG)) {
          ByteArrayOutputStream text = new ByteArrayOutputStream();
          copy(zip, text, MAX_CONFIG_BYTES);
          config = TextFile.decode(text.toByteArray());
        } else if (name.equals(DATABASE)) {
          try (OutputStream out = Files.newOutputStream(database)) {
            copy(zip, out, MAX_BYTES);
          }
        } else {
          break;
        }
      }
      if (config == null || Files.size(database) == 0) {
        throw new BadInput(
            "this is not a backup of Lull's: a ZIP file with just " + CONFIG + " and " + DATABASE);
      }
      ready(database);
      return new Backup(config, database);
    } catch (IOException | RuntimeException e) {
      Files.deleteIfExists(database);
      throw e instanceof BadInput refusal
          ? refusal
          : new BadInput(
              "this backup is damaged or cut short, or the disk is full; nothing was changed");
    }
  }

  public void writeTo(OutputStream out) throws IOException {
    ZipOutputStream zip = new ZipOutputStream(out);
    zip.putNextEntry(new ZipEntry(CONFIG));
    zip.write(config.getBytes(StandardCharsets.UTF_8));
    zip.putNextEntry(new ZipEntry(DATABASE));
    Files.copy(database, zip);
    zip.finish();
  }

  public void discard() throws IOException {
    Files.deleteIfExists(database);
  }

  /** Sees that it is a whole database of this release or an older one, and readies it for use. */
  private static void ready(Path file) {
    try (Database database = Database.forWriting(file)) {
      database.check("main", "");
      Recall.from(database, false);

    } catch (SQLException | RuntimeException e) {
      throw new BadInput("its database is damaged, or from a newer Lull; nothing was changed");
    }
  }

  private static void copy(InputStream in, OutputStream out, long most) throws IOException {
    byte[] buffer = new byte[8192];
    long total = 0;
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      total += count;
      if (total > most) {
        throw new BadInput("a backup's config may have 256 KiB, and its database 1 GiB");
      }
      out.write(buffer, 0, count);
    }
  }
}
