package energy.lull.gateway.plan;

/** The sun that is given up. It counts like a load. */
public record Curtailment(String id, int priority) implements Load {
  @Override
  public boolean isCurtailment() {
    return true;
  }
}
