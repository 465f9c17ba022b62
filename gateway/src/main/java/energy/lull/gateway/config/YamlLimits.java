package energy.lull.gateway.config;

import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.BadInput;
import energy.lull.gateway.text.Message;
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
      throw refusal(node, Message.of("config.value_too_long", Arg.number(LONGEST_VALUE)));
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
      throw refusal(alias, Message.of("config.unknown_anchor"));
    } else if (size.equals(Size.NONE)) {
      throw refusal(alias, Message.of("config.alias_in_itself"));
    }
    return size;
  }

  private Size counted(Size size, Event at, int depth) {
    total = total.beside(size);
    if (depth + size.levels > DEEPEST) {
      throw refusal(at, Message.of("config.too_deep", Arg.number(DEEPEST)));
    } else if (total.values > MAX_VALUES || total.characters > MAX_CHARACTERS) {
      throw refusal(at, Message.of("config.too_large", Arg.number(MAX_VALUES)));
    }
    return size;
  }

  private BadInput refusal(Event at, Message message) {
    mistakes.add(Yaml.line(at.getStartMark()), message);
    return mistakes.asFailure();
  }
}
