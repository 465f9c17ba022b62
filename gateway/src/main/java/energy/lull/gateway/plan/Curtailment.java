package energy.lull.gateway.plan;

/**
 * The sun that is given up. It counts like a load.
 *
 * @param onlyAtLimits whether it is given up only where it cannot pass, and never for a price
 */
public record Curtailment(String id, int priority, boolean onlyAtLimits) implements Load {
  @Override
  public boolean isCurtailment() {
    return true;
  }
}
