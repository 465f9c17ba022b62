package energy.lull.gateway.config;

import energy.lull.drivers.Settings;
import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.BadValue;
import energy.lull.gateway.text.Message;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * One block of keys. The keys that are asked for are the valid ones, so {@link #finish} can name
 * each stray key and the nearest valid one without a second list of them.
 */
final class Section implements Settings {

  private static final int LONGEST_LIST = 200;
  private static final Map<String, Boolean> FLAGS =
      Map.of("yes", true, "no", false, "true", true, "false", false, "on", true, "off", false);

  private final String name;
  private final int line;
  private final Mistakes mistakes;
  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final Set<String> asked = new TreeSet<>();
  private final Map<String, String> missing = new LinkedHashMap<>();
  private final List<Section> fallbacks = new ArrayList<>();

  private record Entry(String key, int line, Node value) {}

  Section(String name, int line, @Nullable MappingNode mapping, Mistakes mistakes) {
    this.name = name;
    this.line = line;
    this.mistakes = mistakes;
    for (NodeTuple tuple : mapping == null ? List.<NodeTuple>of() : mapping.getValue()) {
      String key = tuple.getKeyNode() instanceof ScalarNode scalar ? scalar.getValue().strip() : "";
      Entry entry =
          new Entry(key, Yaml.line(tuple.getKeyNode().getStartMark()), tuple.getValueNode());
      Entry earlier = entries.putIfAbsent(Spelling.plain(key), entry);
      if (earlier != null) {
        mistakes.add(
            entry.line(),
            Message.of("config.duplicate_key", Arg.quoted(key), Arg.number(earlier.line())));
      }
    }
  }

  String name() {
    return name;
  }

  /** Its own keys and values, whatever their comments and layout. */
  String written() {
    return entries.entrySet().stream()
        .map(entry -> entry.getKey() + YamlTree.of(entry.getValue().value()))
        .collect(Collectors.joining());
  }

  /** Keys that are left out here are looked up there, after any earlier fallback. */
  void fallBackOn(Section defaults) {
    fallbacks.add(defaults);
  }

  /**
   * Has a reader read this block with another's keys on top, and with fallbacks of the reader's
   * own.
   */
  <T> T overlaidWith(Section over, Function<Section, T> reader) {
    Section view = child(name, line, null);
    view.entries.putAll(entries);
    view.entries.putAll(over.entries);
    T read = reader.apply(view);
    asked.addAll(view.asked);
    missing.putAll(view.missing);
    over.asked.addAll(view.asked);
    over.finish();
    return read;
  }

  /** A block that holds just this key of it, if it has that. */
  Section only(String key) {
    Section one = child(name, line, null);
    Optional.ofNullable(entries.get(Spelling.plain(key)))
        .ifPresent(entry -> one.entries.put(Spelling.plain(key), entry));
    return one;
  }

  /**
   * Whether the file has no mistakes so far. If it has, a further one may only be their
   * consequence.
   */
  boolean hasNoMistakes() {
    return mistakes.count() == 0;
  }

  /** Whether the person wrote this key, rather than a default giving it. */
  boolean has(String key) {
    asked.add(key);
    return entries.containsKey(Spelling.plain(key));
  }

  boolean holdsBlock(String key) {
    return entry(key).filter(entry -> !(entry.value() instanceof ScalarNode)).isPresent();
  }

  @Override
  public <T> Optional<T> optional(String key, Function<String, T> parser) {
    return entry(key).flatMap(entry -> value(key, entry.value(), lineOf(key), parser));
  }

  @Override
  public <T> Optional<T> required(String key, String example, Function<String, T> parser) {
    require(key, example);
    return optional(key, parser);
  }

  @Override
  public boolean flag(String key) {
    return optional(key, Section::flagOf).orElse(false);
  }

  static boolean flagOf(String text) {
    return Spelling.choose(text, FLAGS, Message.of("expected.yes_or_no"));
  }

  void require(String key, String example) {
    if (entry(key).isEmpty()) {
      missing.put(key, example);
    }
  }

  /** The values of a key that holds one value or a list. */
  <T> List<T> list(String key, Function<String, T> parser) {
    return items(key).stream()
        .flatMap(
            item ->
                value(key, item, has(key) ? Yaml.line(item.getStartMark()) : line, parser).stream())
        .toList();
  }

  /** The block under a key. It is empty if the key is missing or holds nothing. */
  Section section(String key) {
    return child(key, lineOf(key), entry(key).map(Entry::value).orElse(null));
  }

  /** An empty block, which reports at a key's line. */
  Section nothingAt(String key) {
    return child(key, lineOf(key), null);
  }

  boolean isList(String key) {
    return entry(key).filter(entry -> entry.value() instanceof SequenceNode).isPresent();
  }

  boolean isEmptyList(String key) {
    return has(key) && items(key).isEmpty();
  }

  /** A value that only the defaults can give. */
  String inherited(String key) {
    return fallbacks.get(0).optional(key, text -> text).orElseThrow();
  }

  /** The blocks of a key that holds one block or a list. */
  List<Section> sections(String key) {
    return items(key).stream()
        .map(item -> child("this entry of " + key, Yaml.line(item.getStartMark()), item))
        .toList();
  }

  /** Every key's block, where the keys are names that the person chose. */
  List<Section> namedSections() {
    return entries.values().stream()
        .map(entry -> child(entry.key(), entry.line(), entry.value()))
        .toList();
  }

  @Override
  public <T> List<T> blocks(String key, String shortKey, Function<Settings, T> reader) {
    List<T> read = new ArrayList<>();
    for (Node item : items(key)) {
      int at = has(key) ? Yaml.line(item.getStartMark()) : line;
      Section block = child(key, at, item instanceof ScalarNode ? null : item);
      if (item instanceof ScalarNode) {
        block.entries.put(Spelling.plain(shortKey), new Entry(shortKey, at, item));
      } else if (!has(key)) {
        // Line numbers within a preset would mean nothing to the reader of this file.
        block.entries.replaceAll((any, entry) -> new Entry(entry.key(), at, entry.value()));
      }
      read.add(reader.apply(block));
      block.finish();
    }
    return read;
  }

  @Override
  public void mistake(String key, String message) {
    mistake(key, Message.verbatim(message));
  }

  void mistake(String key, Message message) {
    mistakes.add(key, lineOf(key), message);
  }

  void finish() {
    finish(true);
  }

  /**
   * Notes the stray keys and the missing ones. A misspelt key is one mistake, not two.
   *
   * @param allAsked false if some valid keys are unknown, so that only misspellings can be told
   */
  void finish(boolean allAsked) {
    Set<String> valid = asked.stream().map(Spelling::plain).collect(Collectors.toSet());
    for (Entry entry : entries.values()) {
      if (!valid.contains(Spelling.plain(entry.key()))
          && (allAsked || Spelling.nearest(entry.key(), asked).isPresent())) {
        mistakes.add(
            entry.line(),
            Message.of(
                "config.unknown_key",
                Arg.quoted(entry.key()),
                Arg.text(name),
                Spelling.hint(entry.key(), asked)));
        Spelling.nearest(entry.key(), asked).ifPresent(missing::remove);
      }
    }
    missing.forEach(
        (key, example) ->
            mistakes.add(key, line, Message.of("config.missing", name, key, example)));
  }

  private Optional<Entry> entry(String key) {
    asked.add(key);
    Optional<Entry> found = Optional.ofNullable(entries.get(Spelling.plain(key)));
    for (Section fallback : fallbacks) {
      Optional<Entry> theirs = fallback.entry(key);
      found = found.or(() -> theirs);
    }
    return found;
  }

  private int lineOf(String key) {
    Entry own = entries.get(Spelling.plain(key));
    return own == null ? line : own.line();
  }

  private List<Node> items(String key) {
    List<Node> items =
        entry(key)
            .map(
                entry ->
                    entry.value() instanceof SequenceNode list
                        ? list.getValue()
                        : List.of(entry.value()))
            .orElse(List.of());
    if (items.size() > LONGEST_LIST) {
      mistake(key, Message.of("config.list_too_long", Arg.text(key), Arg.number(LONGEST_LIST)));
      return List.of();
    }
    return items;
  }

  private Section child(String childName, int childLine, @Nullable Node node) {
    if (node != null
        && !(node instanceof MappingNode)
        && !(node instanceof ScalarNode scalar && scalar.getValue().isEmpty())) {
      mistakes.add(childLine, Message.of("config.not_a_block", childName));
      return new Section(childName, childLine, null, new Mistakes(""));
    }
    return new Section(
        childName, childLine, node instanceof MappingNode mapping ? mapping : null, mistakes);
  }

  private <T> Optional<T> value(String key, Node node, int at, Function<String, T> parser) {
    try {
      if (!(node instanceof ScalarNode scalar) || scalar.getValue().isBlank()) {
        throw new BadValue(Message.of("config.not_a_value"));
      }

      return Optional.of(
          parser.apply(scalar.getValue().strip().replaceAll("^[“‘](.*)[”’]$", "$1")));
    } catch (IllegalArgumentException e) {
      mistakes.add(key, at, Message.of("config.bad_value", Arg.text(key), BadValue.messageOf(e)));
      return Optional.empty();
    }
  }
}
