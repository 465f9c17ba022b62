package energy.lull.gateway.control.port;

import energy.lull.gateway.model.home.Household;
import energy.lull.gateway.model.home.ManualOverride;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.tariff.MarketPrice;
import energy.lull.gateway.model.tariff.Terms;
import energy.lull.gateway.rules.cycles.SeenCycle;
import energy.lull.gateway.rules.dr.Agreement;
import energy.lull.gateway.rules.dr.AnsweredOffer;
import energy.lull.gateway.rules.dr.LimitEvent;
import energy.lull.gateway.rules.forecast.ThermalModel;
import energy.lull.gateway.rules.forecast.WeatherPoint;
import energy.lull.gateway.rules.metering.Metered;
import energy.lull.gateway.rules.metering.Savings;
import energy.lull.gateway.rules.metering.UsualHome;
import energy.lull.gateway.rules.schedule.JobReport;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The database, as the loop sees it. All that is saved becomes durable atomically at the next
 * commit.
 */
public interface Journal {
  /**
   * What the loop needs to carry on where it stopped.
   *
   * @param lastAlive the time of the last commit
   * @param closedJobs the most recent, oldest first; so too the offers
   * @param lastSwitchings each device's last, unless that was only watched
   * @param pricesSince when the source of prices or the currency last changed
   * @param beforeWatching in a home that only watches, what it saved while Lull was switching
   */
  record Recalled(
      Instant lastAlive,
      List<Job> openJobs,
      List<JobReport> closedJobs,
      Savings savings,
      List<AnsweredOffer> offers,
      List<MarketPrice> prices,
      List<Terms> terms,
      List<ManualOverride> overrides,
      List<Switching> lastSwitchings,
      List<Metered> metered,
      Savings rest,
      UsualHome usual,
      List<ThermalModel> models,
      Map<String, List<SeenCycle>> cycles,
      Set<String> closedContacts,
      List<WeatherPoint> weather,
      Household household,
      Commitments commitments,
      List<MarketPrice> exportPrices,
      List<LearnedValue> learned,
      Instant pricesSince,
      Savings beforeWatching) {
    public static final Recalled NOTHING =
        new Recalled(
            Instant.EPOCH,
            List.of(),
            List.of(),
            Savings.NONE,
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            Savings.NONE,
            new UsualHome(Map.of()),
            List.of(),
            Map.of(),
            Set.of(),
            List.of(),
            Household.AS_USUAL,
            Commitments.NONE,
            List.of(),
            List.of(),
            Instant.EPOCH,
            Savings.NONE);
  }

  /** How many closed jobs, and how many offers, stay in memory. */
  int RECENT = 200;

  /** How long a tariff's terms stay in memory: the longest job, and time to reprice it. */
  Duration PRICE_MEMORY = Duration.ofDays(12);

  /**
   * How long metered quarter hours and prices stay in memory, for a capacity tariff's month and for
   * forecasts.
   */
  Duration METER_MEMORY = Duration.ofDays(32);

  Recalled recall();

  /** Whether a job with this id has been saved, however long ago. */
  boolean hasJob(String id);

  Optional<AnsweredOffer> findOffer(String id);

  void save(Job open);

  void save(JobReport closed);

  void save(AnsweredOffer offer);

  void save(Switching switching);

  void save(MarketPrice price);

  void save(Terms terms);

  void save(Metered metered, UsualHome after);

  void save(ThermalModel model);

  void save(LearnedValue learned);

  void save(ManualOverride override);

  void save(WeatherPoint expected);

  void save(Household household);

  void save(LimitEvent limitEvent);

  void save(Agreement agreement);

  /** Stores a quarter hour's price for feeding in, or with null removes it. */
  void saveExportPrice(Instant quarter, @Nullable Double perKwh);

  void forgetPrice(Instant quarter);

  void saveCycles(String appliance, List<SeenCycle> recent);

  void saveContact(String appliance, boolean closed);

  /** Removes a job that never started and is no longer wanted. */
  void forget(Job job);

  /** Writes what was saved, if anything. After a failure it is kept for the next commit. */
  void commit(Instant now) throws IOException;
}
