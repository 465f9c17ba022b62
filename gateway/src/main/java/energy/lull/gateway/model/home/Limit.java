package energy.lull.gateway.model.home;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;

/**
 * A temporary power limit, from any source.
 *
 * @param members the equipment that it covers; empty for the whole home's draw from the grid
 * @param madeAt when Lull first knew of it
 */
public record Limit(
    String id, Source source, Window span, Power most, List<String> members, Instant madeAt) {
  /** With less notice than this there is no time to prepare. */
  private static final Duration NOTICE = Duration.ofMinutes(15);

  public Limit {
    members = List.copyOf(members);
  }

  /** What a limit outranks. None cuts a running cycle. */
  public enum Force {
    /** Everything. */
    FIRM,
    /** Deadlines, comfort and offers, but not frost, hygiene or a person's override. */
    OWN,
    /** Only prices. */
    YIELDING
  }

  /** Who set it. */
  public enum Source {
    GRID_OPERATOR(Force.FIRM, Message.of("source.grid_operator")),
    OPENADR_CAPACITY(Force.FIRM, Message.of("source.openadr_capacity")),
    API(Force.OWN, Message.of("source.api")),
    OPENADR_LEVEL(Force.YIELDING, Message.of("source.openadr_level")),
    AGGREGATOR(Force.YIELDING, Message.of("source.aggregator")),
    CONTRACT(Force.YIELDING, Message.of("source.contract"));

    public final Force force;

    @SuppressWarnings("ImmutableEnumChecker") // A message is immutable.
    public final Message words;

    Source(Force force, Message words) {
      this.force = force;
      this.words = words;
    }

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public boolean yields() {
    return source.force == Force.YIELDING;
  }

  public boolean isSudden() {
    return span.notBefore().isBefore(madeAt.plus(NOTICE));
  }

  public boolean covers(String equipment) {
    return members.isEmpty() || members.contains(equipment);
  }

  public Limit with(Window otherSpan, Power otherMost) {
    return new Limit(id, source, otherSpan, otherMost, members, madeAt);
  }

  public Limit until(Instant end) {
    return with(new Window(span.notBefore(), end), most);
  }

  public Limit on(List<String> others) {
    return new Limit(id, source, span, most, others, madeAt);
  }
}
