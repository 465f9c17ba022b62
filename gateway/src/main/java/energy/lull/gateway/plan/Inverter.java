package energy.lull.gateway.plan;

/**
 * The rules of a battery's inverter.
 *
 * @param sharedKw what it passes of the sun and the battery together; infinite unless it is a
 *     hybrid
 */
public record Inverter(double sharedKw, boolean chargesFromGrid, boolean feedsGrid) {
  public static final Inverter UNRESTRICTED = new Inverter(Double.POSITIVE_INFINITY, true, true);
}
