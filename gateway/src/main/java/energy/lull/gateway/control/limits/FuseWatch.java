package energy.lull.gateway.control.limits;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.jobs.Learned;
import energy.lull.gateway.control.port.LearnedValue;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.rules.guard.Claim;
import energy.lull.gateway.rules.guard.FuseGuard;
import energy.lull.gateway.rules.metering.Readings;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the {@link FuseGuard} on the home's loads, if there is a fuse and a meter. */
public final class FuseWatch {
  private static final Logger LOG = LoggerFactory.getLogger("devices");

  /** After a start, how long to wait for the meter's first reading. */
  private static final Duration FIRST_READING = Duration.ofSeconds(30);

  /**
   * If the meter fails while the fuse is nearly full, no load may rise for this long. After that, a
   * dead meter must not keep the water cold.
   */
  private static final Duration STAYS_TIGHT = Duration.ofMinutes(30);

  /**
   * The flag is cleared only after this long, since an oven cycles and each change is a disk write.
   */
  private static final Duration EASES_AFTER = Duration.ofMinutes(5);

  private final Claims claims;
  private final Learned learned;
  private final Runnable onChange;
  private final @Nullable FuseGuard guard;
  private @Nullable Instant heardAt;
  private Instant tightAt = Instant.EPOCH;
  private @Nullable Set<String> leftOff;
  private boolean heard;
  private boolean blind;
  private boolean frozen;

  /** {@code onChange} is called when the meter stops reporting, or is back. */
  public FuseWatch(Claims claims, Learned learned, Runnable onChange) {
    this.claims = claims;
    this.learned = learned;
    this.onChange = onChange;
    Site site = claims.home().site();
    // In watch-only mode the meter does not show the loads that Lull would have switched.
    guard =
        site.fuse() != null && site.metered() && !claims.home().watchOnly()
            ? new FuseGuard(site, site.fuse())
            : null;
  }

  /** The loads that must get less than they want, each with the output that the fuse allows. */
  public Map<String, Power> hold(Map<String, Power> wanted, Instant now) {
    if (guard == null) {
      return Map.of();
    }
    Readings.Phases phases = claims.readings().phases(now).orElse(null);
    heardAt = phases != null || heardAt == null ? now : heardAt;
    heard |= phases != null;
    Duration silence = Duration.between(heardAt, now).abs();
    if (!heard && !blind && silence.compareTo(FIRST_READING) < 0) {
      guard.await(claims.of(wanted, now));
      return guard.held();
    }
    frozen =
        phases == null
            && !claims.meter().readsTooHigh()
            && learned.is(Site.GRID_METER, LearnedValue.Name.FUSE_IS_TIGHT, 1)
            && silence.compareTo(STAYS_TIGHT) < 0;
    if (phases == null) {
      guard.goBlind(frozen, claims.of(wanted, now), now);
    } else {
      guard.follow(
          phases,
          claims.meter().delay(),
          claims.meter().callsForAProbe(now),
          claims.of(wanted, now),
          now);
    }
    tightAt = phases != null && guard.isTight() ? now : tightAt;
    boolean tight =
        phases == null ? frozen : Duration.between(tightAt, now).abs().compareTo(EASES_AFTER) < 0;
    if (tight || learned.get(Site.GRID_METER, LearnedValue.Name.FUSE_IS_TIGHT).isPresent()) {
      learned.put(Site.GRID_METER, LearnedValue.Name.FUSE_IS_TIGHT, tight ? 1 : 0);
    }
    if (blind != (phases == null)) {
      blind = phases == null;
      LOG.info(blind ? "the fuse guard has no meter" : "the fuse guard has its meter back");
      onChange.run();
    }
    return guard.held();
  }

  public Map<String, Power> held() {
    return guard == null ? Map.of() : guard.held();
  }

  /**
   * At a stop: the loads whose safe state would overload the fuse. This is decided once, by the
   * last reading.
   */
  public Set<String> withoutRoom(Map<String, Power> safe, Instant now) {
    if (leftOff == null && guard != null) {
      FuseGuard known = guard;
      // A machine that no job waits for is empty, and draws nothing.
      List<Claim> loads =
          claims.of(safe, now).stream()
              .filter(
                  claim ->
                      claim.kind() != Claim.Kind.CYCLE || !claims.jobs().of(claim.name()).isEmpty())
              .toList();
      leftOff =
          claims
              .readings()
              .phases(now)
              .map(phases -> known.withoutRoom(phases, loads))
              .orElse(
                  frozen
                      ? held().keySet().stream()
                          .filter(name -> !claims.actuators().actuator(name).isOn())
                          .collect(Collectors.toSet())
                      : Set.of());
    }
    return Objects.requireNonNullElse(leftOff, Set.of());
  }

  public boolean isBlind() {
    return blind;
  }

  public Optional<Message> warning() {
    return Optional.of(frozen ? Message.of("meter.silent_and_tight") : Message.of("meter.silent"))
        .filter(any -> blind && !claims.meter().trust().doubted());
  }

  public Stream<Instant> nextChanges() {
    return guard == null || heardAt == null
        ? Stream.empty()
        : Stream.concat(
            guard.nextChanges(),
            Stream.of(heardAt.plus(heard || blind ? STAYS_TIGHT : FIRST_READING)));
  }
}
