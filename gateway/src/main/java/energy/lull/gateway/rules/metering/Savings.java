package energy.lull.gateway.rules.metering;

/**
 * Money paid beside what would usually have been paid, in millionths of the currency. Whole numbers
 * add up exactly, in any order and over any number of years.
 */
public record Savings(long paidMicros, long usualMicros) {
  public static final Savings NONE = new Savings(0, 0);
  private static final double MICROS = 1e6;

  public static Savings of(double paid, double usual) {
    // Rounding the difference, not both sums, keeps equal costs at a saving of exactly zero.
    long paidMicros = Math.round(paid * MICROS);
    return new Savings(paidMicros, paidMicros + Math.round((usual - paid) * MICROS));
  }

  public double paid() {
    return paidMicros / MICROS;
  }

  public double usual() {
    return usualMicros / MICROS;
  }

  public double saved() {
    return (usualMicros - paidMicros) / MICROS;
  }

  public Savings plus(Savings other) {
    return new Savings(paidMicros + other.paidMicros, usualMicros + other.usualMicros);
  }

  public Savings minus(Savings other) {
    return new Savings(paidMicros - other.paidMicros, usualMicros - other.usualMicros);
  }
}
