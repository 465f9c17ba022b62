package energy.lull.gateway.control.dispatch;

import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.ManualOverride;
import energy.lull.gateway.model.home.MeterReading;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.tariff.Prices;
import energy.lull.gateway.rules.metering.Costs;
import energy.lull.gateway.rules.metering.Readings;
import energy.lull.gateway.rules.schedule.SunFollower;
import energy.lull.gateway.rules.schedule.Timetable;
import java.time.Instant;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Between plans, lets adjustable loads use the solar surplus if feeding it in earns less than their
 * plan pays.
 */
public final class SurplusCharging {
  private final Home home;
  private final Readings readings;
  private final Prices prices;
  private final Map<String, SunFollower> followers = new HashMap<>();

  public SurplusCharging(Home home, Readings readings, Prices prices) {
    this.home = home;
    this.readings = readings;
    this.prices = prices;
  }

  void update(
      List<Job> jobs,
      @Nullable Timetable timetable,
      Map<String, ManualOverride> overrides,
      Instant now) {
    Map<String, SunFollower> before = Map.copyOf(followers);
    followers.clear();
    MeterReading meter = readings.meter(now).orElse(null);
    if (meter == null || timetable == null) {
      return;
    }
    List<Job> willing =
        jobs.stream()
            .filter(
                job ->
                    home.applianceOf(job).followsSun()
                        && job.demand().isCountedInEnergy()
                        && !overrides.containsKey(job.appliance())
                        && gains(job, timetable.of(job).from(now), now))
            .toList();
    // Battery discharge does not count as surplus.
    double surplusKw =
        -meter.grid().kw()
            + Math.min(0, meter.battery().kw())
            + willing.stream().mapToDouble(job -> drawnKw(job, now)).sum();
    for (Job job : willing) {
      SunFollower follower =
          before.getOrDefault(job.id(), SunFollower.OFF).next(surplusKw, job.demand(), now);
      followers.put(job.id(), follower);
      surplusKw -= Math.max(follower.power().kw(), timetable.of(job).powerAt(now).kw());
    }
  }

  public Power powerOf(Job job) {
    return followers.getOrDefault(job.id(), SunFollower.OFF).power();
  }

  private double drawnKw(Job job, Instant now) {
    Power offered = home.watchOnly() ? Power.ZERO : job.progress().power();
    return readings
        .value(job.appliance(), Quantity.POWER, now)
        .filter(any -> job.consumption() != null || home.watchOnly())
        .map(Power::new)
        .orElse(job.demand().uptake().of(offered))
        .kw();
  }

  private boolean gains(Job job, Runs planned, Instant now) {
    LocalTime time = LocalTime.ofInstant(now, home.zone());
    boolean free =
        job.deal() == null
            && !now.isBefore(job.window().notBefore())
            && !home.applianceOf(job).isQuietAt(time);
    return free
        && !planned.isEmpty()
        && prices.at(now).exportPerKwh() * planned.kwh() <= Costs.of(planned, prices) + 1e-9;
  }
}
