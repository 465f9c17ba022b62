package energy.lull.gateway.web.page;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.gateway.config.ConfigText;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.web.server.Fields;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One input, tied to a place in the config. Each setter returns the field itself. */
public final class Field {
  /** How it is typed. */
  public enum Kind {
    TEXT,
    SECRET,
    CHOICE,
    HIDDEN,
    LOCKED
  }

  /** One of a choice. */
  public record Option(String value, String label) {}

  private final String label;
  private final List<String> path;
  private final JsonNode written;
  private String name;
  private Kind kind;
  private String value;
  private String placeholder = "";
  private String help = "";
  private String warning = "";
  private String warnsAt = "";
  private List<Option> options = List.of();
  private String onlyWith = "";
  private List<String> onlyFor = List.of();
  private Function<String, JsonNode> toConfig = Json.object()::textNode;

  /**
   * A field that shows what is written at a path. A list or a block there can be edited only in the
   * file.
   */
  Field(ConfigText config, String label, String... path) {
    this.label = label;
    this.path = List.of(path);
    name = path[path.length - 1];
    written = config.at(path);
    value = written.asText();
    kind = written.isContainerNode() ? Kind.LOCKED : Kind.TEXT;
  }

  Field named(String other) {
    name = other;
    return this;
  }

  Field hint(String example) {
    placeholder = example;
    return this;
  }

  Field help(String words) {
    help = words;
    return this;
  }

  /** Words that show as soon as this value is chosen. */
  Field warning(String chosen, String words) {
    warnsAt = chosen;
    warning = value.equals(chosen) ? "" : words;
    return this;
  }

  /** A number that is typed without its unit gets this one. */
  Field unit(String unit) {
    toConfig =
        typed ->
            Json.object()
                .textNode(
                    typed.matches("[\\d.,x× ]+°?") && !typed.matches("0[.,]\\d+")
                        ? typed.replace("°", "").strip() + unit
                        : typed);
    return this;
  }

  /** Shows another value than the written one, and says how to write what is typed. */
  Field showing(String shown, Function<String, JsonNode> writer) {
    value = shown;
    toConfig = writer;
    kind = Kind.TEXT;
    return this;
  }

  /**
   * A choice from values and their labels in turn. A written value that is none of them stays on
   * offer.
   */
  Field choice(List<String> valuesAndLabels) {
    List<Option> all = new ArrayList<>();
    for (int i = 0; i < valuesAndLabels.size(); i += 2) {
      all.add(new Option(valuesAndLabels.get(i), valuesAndLabels.get(i + 1)));
    }
    value =
        all.stream()
            .map(Option::value)
            .filter(each -> Spelling.plain(each).equals(Spelling.plain(value)))
            .findFirst()
            .orElse(value);
    if (all.stream().noneMatch(option -> option.value().equals(value))) {
      all.add(0, new Option(value, value.isEmpty() ? "Choose" : value));
    }
    options = List.copyOf(all);
    kind = kind == Kind.LOCKED ? kind : Kind.CHOICE;
    return this;
  }

  Field flag(boolean standard) {
    value =
        value.isEmpty()
            ? (standard ? "yes" : "no")
            : value.matches("(?i)yes|true|on") ? "yes" : "no";
    return choice(List.of("no", "No", "yes", "Yes"));
  }

  /**
   * It is never sent to the browser. Left empty, it stays for as long as its service or host does.
   */
  Field secret() {
    help = value.isEmpty() ? help : "Give it again if you change where it is sent.";
    placeholder = value.isEmpty() ? "" : "unchanged";
    kind = Kind.SECRET;
    value = "";
    return this;
  }

  /** It carries a value from an earlier page. */
  Field carrying(String carried) {
    kind = Kind.HIDDEN;
    placeholder = carried;
    return this;
  }

  /** It counts only while another field has one of these values. */
  Field when(String other, List<String> values) {
    onlyWith = other;
    onlyFor = List.copyOf(values);
    return this;
  }

  boolean applies(Fields posted) {
    return onlyWith.isEmpty() || onlyFor.contains(posted.get(onlyWith));
  }

  void writeIfChanged(Fields posted, ObjectNode patch) {
    String typed = posted.get(name);
    boolean changed =
        applies(posted)
            ? kind != Kind.LOCKED && posted.has(name) && !typed.equals(value)
            : !written.isMissingNode();
    if (changed) {
      ObjectNode parent = patch;
      for (String step : path.subList(0, path.size() - 1)) {
        parent = parent.withObjectProperty(step);
      }
      parent.set(
          path.get(path.size() - 1),
          typed.isEmpty() || !applies(posted) ? patch.nullNode() : toConfig.apply(typed));
    }
  }

  public String name() {
    return name;
  }

  public String label() {
    return label;
  }

  public Kind kind() {
    return kind;
  }

  public String value() {
    return value;
  }

  public String placeholder() {
    return placeholder;
  }

  public String help() {
    return kind == Kind.LOCKED ? "This has several lines; edit them in the whole file." : help;
  }

  public String warning() {
    return warning;
  }

  public String warningCondition() {
    return name + "=" + warnsAt;
  }

  public List<Option> options() {
    return options;
  }

  /** Such as "source=awattar|entsoe", for the script that hides it; null if it always shows. */
  public @Nullable String condition() {
    return onlyWith.isEmpty() ? null : onlyWith + "=" + String.join("|", onlyFor);
  }
}
