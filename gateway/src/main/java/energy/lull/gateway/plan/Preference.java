package energy.lull.gateway.plan;

/**
 * A way of running a load that is given up only for a saving of more than its {@code worth}. For a
 * tank, room or battery, whose level never keeps to a plan, it is only where the search starts.
 */
public record Preference(String load, Series powerKw, double worth) {}
