package energy.lull.gateway.config;

import energy.lull.gateway.text.BadInput;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;

/** Checks the size of YAML before it is built, counting each alias as if it were expanded. */
final class YamlLimits {
  private static final int DEEPEST = 12;
  private static final int LONGEST_VALUE = 1000;
  private static final int MAX_VALUES = 50_000;
  private static final int MAX_CHARACTERS = 1 << 20;

  private final Mistakes mistakes;
  private final Iterator<Event> events;
  private final Map<Anchor, Size> anchored = new HashMap<>();
  private Size total = Size.NONE;

  private record Size(int values, int characters, int levels) {
    static final Size NONE = new Size(0, 0, 0);

    Size beside(Size other) {
      return new Size(
          values + other.values, characters + other.characters, Math.max(levels, other.levels));
    }
  }

  private YamlLimits(Iterator<Event> events, Mistakes mistakes) {
    this.events = events;
    this.mistakes = mistakes;
  }

  static void check(Iterable<Event> events, Mistakes mistakes) {
    new YamlLimits(events.iterator(), mistakes).contents(0);
  }

  /** The size of all up to the end of the list or block, or of the file. */
  private Size contents(int depth) {
    Size size = Size.NONE;
    while (events.hasNext()) {
      Event event = events.next();
      if (event instanceof CollectionEndEvent) {
        break;
      } else if (event instanceof AliasEvent alias) {
        size = size.beside(counted(named(alias), alias, depth));
      } else if (event instanceof NodeEvent node) {
        size = size.beside(measured(node, depth));
      }
    }
    return size;
  }

  private Size measured(NodeEvent node, int depth) {
    if (node instanceof ScalarEvent scalar && scalar.getValue().length() > LONGEST_VALUE) {
      throw refusal(
          node, "this value is longer than the limit of " + LONGEST_VALUE + " characters");
    }
    node.getAnchor().ifPresent(anchor -> anchored.put(anchor, Size.NONE));
    Size own =
        counted(
            node instanceof ScalarEvent scalar
                ? new Size(1, scalar.getValue().length(), 0)
                : new Size(1, 0, 1),
            node,
            depth);
    Size inner = node instanceof ScalarEvent ? Size.NONE : contents(depth + 1);
    Size whole =
        new Size(
            own.values + inner.values,
            own.characters + inner.characters,
            own.levels + inner.levels);
    node.getAnchor().ifPresent(anchor -> anchored.put(anchor, whole));
    return whole;
  }

  private Size named(AliasEvent alias) {
    Size size = anchored.get(alias.getAlias());
    if (size == null) {
      throw refusal(alias, "no anchor has this name; put a value that begins with * in quotes");
    } else if (size.equals(Size.NONE)) {
      throw refusal(alias, "this alias stands inside what it names; write the value out");
    }
    return size;
  }

  private Size counted(Size size, Event at, int depth) {
    total = total.beside(size);
    if (depth + size.levels > DEEPEST) {
      throw refusal(at, "this is nested deeper than the limit of " + DEEPEST + " levels");
    } else if (total.values > MAX_VALUES || total.characters > MAX_CHARACTERS) {
      throw refusal(
          at,
          "with any aliases written out, the file is over the limit of "
              + MAX_VALUES
              + " values or 1 MiB");
    }
    return size;
  }

  private BadInput refusal(Event at, String message) {
    mistakes.add(Yaml.line(at.getStartMark()), message);
    return mistakes.asFailure();
  }
}
