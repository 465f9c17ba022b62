package energy.lull.gateway.plan.search;

/**
 * A load that has been lifted, and can tell the loads that are placed before it what their room
 * costs it.
 */
interface Waiting {
  /**
   * What it would lose in a slot if it came back to only so much room: the energy that it had there
   * moves to where its last kWh was bought.
   */
  double lossAt(int slot, double roomKw);
}
