package energy.lull.gateway.control.port;

import energy.lull.gateway.rules.dr.Agreement;
import energy.lull.gateway.rules.dr.LimitEvent;
import energy.lull.gateway.rules.metering.Savings;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * The home's recent and coming limits and its contracts, oldest first.
 *
 * @param rewards what all limits ever have earned, as a line of the bill
 */
public record Commitments(
    List<LimitEvent> limitEvents, List<Agreement> agreements, Savings rewards) {
  public static final Commitments NONE = new Commitments(List.of(), List.of(), Savings.NONE);

  /**
   * Finished limits and contracts stay in memory this long, which outlasts any message about them.
   */
  public static final Duration MEMORY = Duration.ofDays(8);

  public Optional<LimitEvent> limitEvent(String id) {
    return limitEvents.stream()
        .filter(each -> each.id().equals(id))
        .reduce((earlier, later) -> later);
  }

  public Optional<Agreement> agreement(String id) {
    return agreements.stream().filter(each -> each.contract().id().equals(id)).findFirst();
  }

  public List<Agreement> waiting() {
    return agreements.stream().filter(each -> each.status() == Agreement.Status.WAITING).toList();
  }
}
