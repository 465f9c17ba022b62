package energy.lull.gateway.faults;

import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.job.Deal;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.metering.Booking;
import energy.lull.gateway.rules.metering.Savings;
import energy.lull.gateway.rules.schedule.JobReport;
import energy.lull.gateway.testing.Sql;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;

/** Every job has a reason, is booked at what it really drew and cost, and the books add up. */
final class MoneyAddsUp implements Promise {
  private static final double STANDBY_KWH = 0.005;

  private final World world;
  private final Set<String> audited = new HashSet<>();
  private Snapshot seen;

  MoneyAddsUp(World world) {
    this.world = world;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A snapshot is made anew for any news.
  public void check() {
    Snapshot snapshot = world.box.snapshot().orElse(seen);
    if (snapshot == seen) {
      return;
    }
    seen = snapshot;
    long paid = 0;
    long usual = 0;
    for (JobReport report : snapshot.jobs()) {
      Promise.require(
          !report.reason().toString().isBlank() && !report.reason().toString().contains("NaN"),
          () -> "a job has no reason: " + report);
      if (!report.job().state().isOpen()) {
        paid += report.booking().money().paidMicros();
        usual += report.booking().money().usualMicros();
        if (audited.add(report.job().id())) {
          audit(report);
          checkStored(snapshot);
        }
      }
    }
    Savings sum = new Savings(paid, usual);
    Promise.require(
        sum.equals(snapshot.jobShares()),
        () -> "the jobs sum to " + sum + ", and the total is " + snapshot.jobShares());
  }

  private void checkStored(Snapshot snapshot) {
    if (snapshot.stored()) {
      String stored =
          Sql.rows(
                  world.box.database(),
                  "SELECT (SELECT sum(paid) FROM ledger) + (SELECT coalesce(sum(rest_paid), 0) FROM metered)")
              .get(0)
              .get(0);
      Savings shown = snapshot.jobShares().plus(snapshot.rest());
      Promise.require(
          Long.parseLong(stored) == shown.paidMicros(),
          () -> "the database has " + stored + ", and the page " + shown);
    }
  }

  private void audit(JobReport report) {
    Plug plug = world.plug(report.job().appliance());
    Instant from = world.jobs.began(report);
    Instant until = world.jobs.ended(report);
    // Only a counter can tell what was drawn between the last stored reading and a restart.
    Instant unseenUntil =
        switch (plug.measures) {
          case COUNTER -> Times.later(plug.troubledUntil(), world.box.absentUntil());
          case POWER -> Times.later(world.troubledUntil(plug), world.box.diedAt());
          default -> world.troubledUntil(plug);
        };
    if (!unseenUntil.plusSeconds(SLACK).isBefore(from) || plug.measures == Measures.ZERO_WATTS) {
      return;
    }
    Booking booking = report.booking();
    double kwh = plug.drawn.kwh(from, until);
    double slackKwh = Promise.slackKwh(plug.equipment.peak());
    if (!plug.measures.isTrue()) {
      // It can only be booked by its label, which is 3% off, and as if the machine were loaded.
      if (world.machine(plug).filter(machine -> !machine.ranFor(report.job(), from)).isPresent()) {
        return;
      }
      slackKwh += 0.04 * kwh;
    } else if (kwh < STANDBY_KWH) {
      Promise.require(
          booking.kwh() < 2 * STANDBY_KWH
              && Math.abs(booking.money().usualMicros() - booking.money().paidMicros()) < 5_000,
          () -> "a job that drew nothing is booked: " + report);
    }
    Promise.require(
        Math.abs(kwh - booking.kwh()) < slackKwh, () -> "it drew " + kwh + " kWh: " + report);
    Deal deal = report.job().deal();
    double cost =
        plug.drawn.cost(
            from, until, time -> deal == null ? world.market.truePrice(time) : deal.pricePerKwh());
    // The sun's share is priced otherwise, which a test of its own audits.
    Promise.require(
        world.home.site().solar() != null
            || !world.market.troubledUntil().plusSeconds(SLACK).isBefore(from)
            || Math.abs(cost - report.booking().money().paid()) < 0.3 * slackKwh,
        () -> "it cost " + cost + ": " + report);
  }
}
