package energy.lull.gateway.rules.guard;

import energy.lull.drivers.Power;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** After a limit ends, lets loads come back one at a time. */
public final class Stagger {
  private static final Duration APART = Duration.ofMinutes(1);

  /** What was shed may rest a while before it wants to come back. */
  private static final Duration LASTS = Duration.ofHours(1);

  private static final double NEGLIGIBLE_W = 250;

  private final Set<String> letIn = new HashSet<>();
  private Instant until = Instant.MIN;
  private Instant nextTurn = Instant.MIN;

  public void begin(Instant now) {
    letIn.clear();
    until = now.plus(LASTS);
  }

  public boolean isOn(Instant now) {
    return now.isBefore(until);
  }

  /** The loads that must still wait, with their current setting. */
  public Map<String, Power> hold(List<Claim> claims, Instant now) {
    Map<String, Power> held = new HashMap<>();
    for (Claim claim : claims.stream().sorted(Comparator.comparingInt(Claim::priority)).toList()) {
      double hasW = Math.max(0, claim.has().watts());
      boolean rises =
          claim.isAdjustable()
              ? claim.wanted().watts() > hasW + NEGLIGIBLE_W
              : claim.wanted().isOn() && hasW == 0;
      if (rises && !letIn.contains(claim.name())) {
        if (now.isBefore(nextTurn)) {
          held.put(claim.name(), new Power(hasW));
        } else {
          letIn.add(claim.name());
          nextTurn = now.plus(APART);
        }
      }
    }
    return held;
  }

  public Instant nextTurn() {
    return nextTurn;
  }
}
