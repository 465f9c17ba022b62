package energy.lull.gateway.control;

import energy.lull.drivers.Power;
import energy.lull.gateway.fuse.FuseGuard;
import energy.lull.gateway.home.Site;
import energy.lull.gateway.sensing.Readings;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts the home's loads to the {@link FuseGuard}, where there is a fuse and a meter. */
final class FuseWatch {
  private static final Logger LOG = LoggerFactory.getLogger("devices");

  /** After a start, the meter gets this long for its first word. */
  private static final Duration FIRST_READING = Duration.ofSeconds(30);

  private final Claims claims;
  private final Runnable onChange;
  private final @Nullable FuseGuard guard;
  private @Nullable Instant startedAt;
  private boolean stale;

  /** Makes the watch; {@code onChange} hears when the meter falls silent, or is back. */
  FuseWatch(Claims claims, Runnable onChange) {
    this.claims = claims;
    this.onChange = onChange;
    Site site = claims.home().site();
    guard = site.fuse() != null && site.metered() ? new FuseGuard(site, site.fuse()) : null;
  }

  /** Those of the wanted outputs that the fuse does not allow, with what it allows. */
  Map<String, Power> hold(Map<String, Power> wanted, Instant now) {
    if (guard == null) {
      return Map.of();
    }
    startedAt = Objects.requireNonNullElse(startedAt, now);
    Readings.Phases phases = claims.readings().phases(now).orElse(null);
    if (phases == null
        && !stale
        && Duration.between(startedAt, now).abs().compareTo(FIRST_READING) < 0) {
      return Map.of();
    }
    guard.update(phases, claims.of(wanted, now), now);
    if (stale != (phases == null)) {
      stale = phases == null;
      LOG.info(stale ? "the grid meter is silent" : "the grid meter is back");
      onChange.run();
    }
    return guard.held();
  }

  Map<String, Power> held() {
    return guard == null ? Map.of() : guard.held();
  }

  boolean isBlind() {
    return stale;
  }

  Optional<String> warning() {
    return stale
        ? Optional.of(
            "The grid meter is silent. To spare the fuse, chargers stay at their lowest power and fewer loads run at once.")
        : Optional.empty();
  }

  Stream<Instant> nextChanges() {
    return guard == null ? Stream.empty() : guard.nextChanges();
  }
}
