package energy.lull.drivers.meterport;

/** A telegram was refused. A bad line makes many of these, so it carries no stack trace. */
final class BadTelegram extends Exception {
  private final Fault fault;

  BadTelegram(Fault fault) {
    super(fault.name(), null, false, false);
    this.fault = fault;
  }

  Fault fault() {
    return fault;
  }
}
