package energy.lull.gateway.control.port;

import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.Household;
import energy.lull.gateway.model.home.ManualOverride;
import energy.lull.gateway.model.home.MeterReading;
import energy.lull.gateway.model.home.SetPoint;
import energy.lull.gateway.model.tariff.Price;
import energy.lull.gateway.rules.dr.AnsweredOffer;
import energy.lull.gateway.rules.dr.Offer;
import energy.lull.gateway.rules.metering.Reading;
import energy.lull.gateway.rules.metering.Savings;
import energy.lull.gateway.rules.schedule.JobReport;
import energy.lull.gateway.rules.schedule.StorageReport;
import energy.lull.gateway.rules.schedule.Timetable;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The loop's state as the outside may read it.
 *
 * @param jobs the recent closed ones, then the open ones, which are missing until the first plan
 * @param offers the recent ones, oldest first
 * @param rest the bill less the jobs' shares of it; nothing in a home without a meter
 * @param beforeWatching in a home that only watches, what it saved while Lull was switching
 * @param curtailing whether an inverter is turned down, since feeding in costs money
 * @param prices from a day ago to the end of the plan
 * @param notices what a utility has sent for people to read, and what Lull does not act on
 * @param stored false while the disk fails, so that some of this may be lost again
 * @param timetable null until the first plan is made
 */
public record Snapshot(
    Home home,
    List<JobReport> jobs,
    List<AnsweredOffer> offers,
    Savings jobShares,
    Savings rest,
    Savings beforeWatching,
    List<StorageReport> storages,
    @Nullable MeterReading meter,
    MeterTrust meterTrust,
    boolean curtailing,
    List<Price> prices,
    List<DeviceStatus> devices,
    List<Reading> readings,
    List<FeedStatus> feeds,
    Household household,
    Commitments commitments,
    List<String> notices,
    boolean stored,
    List<Message> warnings,
    @Nullable Timetable timetable) {
  /**
   * One appliance's device.
   *
   * @param output what it last confirmed, or null if it never has
   * @param wouldBe in a home that only watches, what Lull would have set it to
   * @param heldAt what the fuse or another limit allows it, if that is less than it wants
   */
  public record DeviceStatus(
      String appliance,
      @Nullable SetPoint output,
      @Nullable SetPoint wouldBe,
      @Nullable Message fault,
      @Nullable ManualOverride override,
      @Nullable SetPoint heldAt,
      boolean heldForFuse) {
    public Optional<Message> warning() {
      return Optional.ofNullable(fault)
          .map(cause -> Message.of("warning.device", Arg.text(appliance), cause));
    }

    /** The output that Lull has set, or would have set in watch-only mode. */
    public @Nullable SetPoint steered() {
      return wouldBe == null ? output : wouldBe;
    }
  }

  /**
   * How far the grid meter is trusted.
   *
   * @param delay how long it takes to show a change; null until that is learned
   * @param doubted whether it disagrees with the loads, and is therefore ignored
   */
  public record MeterTrust(@Nullable Duration delay, boolean doubted) {}

  public Optional<JobReport> job(String id) {
    return jobs.stream().filter(report -> report.job().id().equals(id)).findFirst();
  }

  public Savings savings() {
    return jobShares.plus(rest).plus(commitments.rewards());
  }

  public Optional<Price> priceAt(Instant time) {
    return prices.stream().filter(price -> price.end().isAfter(time)).findFirst();
  }

  /** The appliance's open job that is due first. */
  public Optional<JobReport> nextJob(String appliance) {
    return jobs.stream()
        .filter(
            report -> report.job().state().isOpen() && report.job().appliance().equals(appliance))
        .min(Comparator.comparing(report -> report.job().window().doneBy()));
  }

  /** What to say where there is no open job to show. */
  public Message whyNoJob() {
    return timetable == null ? Message.of("plan.none_yet") : Message.of("job.none");
  }

  public String applianceOf(Offer offer) {
    return job(offer.job()).map(report -> report.job().appliance()).orElse(offer.job());
  }

  /**
   * The sources that have reported, and whose readings have all expired. An inverter may sleep at
   * night.
   */
  public List<String> silentSensors(Instant now) {
    return readings.stream()
        .map(Reading::source)
        .distinct()
        .filter(
            source ->
                !home.site().generation().solarMeters().contains(source)
                    && readings.stream()
                        .noneMatch(
                            reading -> reading.source().equals(source) && reading.isFresh(now)))
        .toList();
  }
}
