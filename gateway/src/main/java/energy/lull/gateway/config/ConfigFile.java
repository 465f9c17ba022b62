package energy.lull.gateway.config;

import com.fasterxml.jackson.databind.JsonNode;
import energy.lull.gateway.control.port.Refusal;
import energy.lull.gateway.input.AtomicFile;
import energy.lull.gateway.input.TextFile;
import energy.lull.gateway.text.BadInput;
import energy.lull.gateway.text.Message;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The config file of a running gateway, which the page and a person's editor both change. It always
 * holds on to the last good one.
 */
public final class ConfigFile {
  private final Path path;
  private String text = "";
  private String goodText = "";
  private @Nullable Config config;
  private @Nullable BadInput fault;
  private String lastSeen = "";
  private String lastRead = "";

  /** Reads the file, if there is one. */
  public ConfigFile(Path path) {
    this.path = path;
    if (Files.exists(path)) {
      lastSeen = stamp();
      lastRead = lastSeen;
      text = TextFile.read(path, Config.MAX_BYTES);
      config = Config.parse(text, path);
      goodText = text;
    }
  }

  /** The last good one; nothing before set-up. */
  public synchronized Optional<Config> config() {
    return Optional.ofNullable(config);
  }

  /** What is on the disk, good or not. */
  public synchronized String text() {
    return text;
  }

  /** The text of the config that is in use. */
  public synchronized String goodText() {
    return goodText;
  }

  /** It changes whenever the text does. */
  public synchronized String version() {
    return versionOf(text);
  }

  public static String versionOf(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
  }

  /** What is wrong with an edit made by hand. */
  public synchronized Optional<BadInput> fault() {
    return Optional.ofNullable(fault);
  }

  /**
   * Takes up an edit made by hand, once two looks in a row have found it the same: an editor may be
   * half-way through.
   */
  public synchronized void look() {
    String stamp = stamp();
    if (stamp.equals(lastSeen)) {
      refresh();
    }
    lastSeen = stamp;
  }

  /** Checks text without saving it. */
  public Config check(String draft) {
    if (draft.getBytes(StandardCharsets.UTF_8).length > Config.MAX_BYTES) {
      throw new BadInput("the config is larger than the limit of 256 KiB");
    }
    return Config.parse(draft, path);
  }

  /**
   * Saves an edit, unless it has a mistake.
   *
   * @param basis the version that the person saw, or null for any
   */
  public synchronized void edit(@Nullable String basis, UnaryOperator<String> change) {
    refresh();
    if (basis != null && !basis.equals(version())) {
      throw new Refusal(Refusal.Kind.CONFLICT, Message.of("refusal.stale_edit"));
    }
    String draft = change.apply(text);
    Config checked = check(draft);
    if (!draft.equals(text) || fault != null) {
      try {
        AtomicFile.write(path, draft);
      } catch (IOException e) {
        throw new Refusal(
            Refusal.Kind.UNAVAILABLE, Message.of("refusal.config_not_written", path.toString()));
      }
      lastRead = stamp();
      text = draft;
      config = checked;
      goodText = draft;
      fault = null;
    }
  }

  public void patch(@Nullable String basis, JsonNode patch) {
    edit(basis, old -> new ConfigText(old).patched(patch).text());
  }

  private void refresh() {
    String stamp = stamp();
    if (stamp.equals(lastRead)) {
      return;
    }
    lastRead = stamp;
    try {
      text = TextFile.read(path, Config.MAX_BYTES);
      config = Config.parse(text, path);
      goodText = text;
      fault = null;
    } catch (BadInput e) {
      fault = e;
    }
  }

  private String stamp() {
    try {
      return Files.getLastModifiedTime(path) + " " + Files.size(path);
    } catch (IOException gone) {
      return "";
    }
  }
}
