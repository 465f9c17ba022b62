package energy.lull.gateway.model.home;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.job.Demand;
import energy.lull.gateway.model.time.DailyHours;
import energy.lull.gateway.model.time.Routine;
import java.time.Duration;
import java.time.LocalTime;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A thing in the home that Lull switches.
 *
 * @param demand what one job asks for, unless the request says otherwise
 * @param after the appliance whose job must end before this one's starts
 * @param alpha an offer may cost at most this share of the usual cost
 * @param followsSun whether it takes solar surplus between plans
 * @param standby at or below this power it is not at work
 */
public record Appliance(
    String name,
    Demand demand,
    List<Routine> schedule,
    List<DailyHours> quietHours,
    @Nullable String after,
    double alpha,
    OfferPolicy offers,
    Power safeOutput,
    int priority,
    boolean followsSun,
    Trigger trigger,
    Power standby)
    implements Equipment {

  public Appliance {
    schedule = List.copyOf(schedule);
    quietHours = List.copyOf(quietHours);
  }

  /** Who answers an offer that passes the home's rules. */
  public enum OfferPolicy {
    AUTOMATIC,
    ASK,
    NEVER
  }

  /** A name as it appears in job ids: letters and digits in lower case, joined by hyphens. */
  public static String slug(String name) {
    String slug =
        name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]+", "-").replaceAll("^-|-$", "");
    return slug.isEmpty() ? "appliance" : slug;
  }

  @Override
  public Power peak() {
    return demand.peak();
  }

  @Override
  public String kindName() {
    return demand.kind();
  }

  @Override
  public Power minPower() {
    return demand.minPower();
  }

  @Override
  public boolean isInterruptible() {
    return demand.isInterruptible();
  }

  @Override
  public boolean drawsItsRating() {
    return demand.drawsItsRating();
  }

  @Override
  public boolean takesSetPoint() {
    return demand.isCountedInEnergy();
  }

  @Override
  public Duration minOn() {
    return demand.minOn();
  }

  @Override
  public Duration minOff() {
    return demand.minOff();
  }

  public boolean isQuietAt(LocalTime time) {
    return quietHours.stream().anyMatch(hours -> hours.contains(time));
  }

  @Override
  public boolean detectsStart() {
    return trigger instanceof Trigger.Start;
  }

  public Appliance with(Demand other) {
    return with(other, trigger);
  }

  public Appliance onSchedule() {
    return with(demand, Trigger.SCHEDULE);
  }

  private Appliance with(Demand otherDemand, Trigger otherTrigger) {
    Power safe =
        safeOutput.watts() > otherDemand.peak().watts() && takesSetPoint()
            ? otherDemand.peak()
            : safeOutput;
    return new Appliance(
        name,
        otherDemand,
        schedule,
        quietHours,
        after,
        alpha,
        offers,
        safe,
        priority,
        followsSun,
        otherTrigger,
        standby);
  }
}
