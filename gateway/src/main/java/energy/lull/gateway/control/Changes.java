package energy.lull.gateway.control;

import energy.lull.gateway.control.planning.Planning;

/** What has changed since the last snapshot, and since the last plan. */
final class Changes {
  private final Planning planning;
  private boolean unshown = true;
  private boolean newPrices;

  Changes(Planning planning) {
    this.planning = planning;
  }

  /** Asks for a new snapshot. */
  void show() {
    unshown = true;
  }

  void showIf(boolean changed) {
    unshown |= changed;
  }

  /** Asks for a new plan, and a new snapshot. */
  void replan() {
    planning.invalidate();
    show();
  }

  /** Prices or the weather have changed, so the next plan searches harder. */
  void repriced() {
    newPrices = true;
    planning.invalidate();
  }

  boolean areUnshown() {
    return unshown;
  }

  boolean haveNewPrices() {
    return newPrices;
  }

  void shown() {
    unshown = false;
  }

  void planned() {
    newPrices = false;
  }
}
