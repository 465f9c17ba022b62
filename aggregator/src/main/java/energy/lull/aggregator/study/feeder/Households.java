package energy.lull.aggregator.study.feeder;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.home.Thermal;
import energy.lull.gateway.model.job.Energy;
import energy.lull.gateway.plan.Series;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Makes up homes that each have the paper's seven appliances. */
final class Households {
  // The paper's, from its tables I and VI and the text beside them.
  private static final double TANK_KW = 3.6;
  private static final double ROOM_KW = 2.3;
  private static final double CAR_KW = 2;
  private static final double WASHER_KW = 1.1;
  private static final double DRYER_KW = 1.3;
  private static final double CYCLE_DELAY_HOURS = 2;

  private static final double POOL_KW = 1.1;
  private static final double DISHWASHER_KW = 1.2;
  private static final double CYCLES_A_DAY = 0.6;
  private static final double BATH_HOURS = 0.4;
  private static final double TANK_KWH_PER_K = 0.29;
  private static final double TANK_LOSS_KW_PER_K = 0.002;
  private static final double TANK_MIN_C = 50;
  private static final double ROOM_BAND_K = 1;

  private final Random random;

  private Households(long seed) {
    // Random's first values are alike for seeds that are close.
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  /** In the order of {@link Place#ALL}. */
  static List<House> of(long seed) {
    return Place.ALL.stream().map(new Households(seed)::house).toList();
  }

  private House house(Place place) {
    double homeHour = Math.max(16, Math.min(20, random.nextGaussian(17.75, 0.75)));
    // Table III's order, but each household has its own for all that is not a tank or room.
    List<Integer> order = new ArrayList<>(List.of(3, 4, 5, 6, 7));
    Collections.shuffle(order, random);
    List<Task> tasks = new ArrayList<>();
    double chargeHours = random.nextDouble(3, 7) / CAR_KW;
    tasks.add(task(Task.Kind.CAR, order.get(0), CAR_KW, chargeHours, homeHour, 31));
    double poolHour = random.nextDouble(12, 26);
    tasks.add(
        task(Task.Kind.POOL, order.get(1), POOL_KW, 8, poolHour, Math.min(36, poolHour + 18)));
    cycle(order.get(2), DISHWASHER_KW, 60, homeHour).ifPresent(tasks::add);
    cycle(order.get(3), WASHER_KW, 55, homeHour).ifPresent(tasks::add);
    cycle(order.get(4), DRYER_KW, 70, homeHour).ifPresent(tasks::add);
    return new House(place, baseKw(homeHour), tank(homeHour), room(), List.copyOf(tasks));
  }

  private Series baseKw(double homeHour) {
    double standingKw = random.nextDouble(0.2, 0.4);
    double eveningKw = random.nextDouble(0.4, 1.2);
    return Series.of(
        Steps.A_DAY,
        step ->
            standingKw
                + eveningKw * bump(step, homeHour + 1.5, 1.5)
                + eveningKw / 2 * bump(step, 31, 0.8));
  }

  private Optional<Task> cycle(int priority, double kw, int minutes, double homeHour) {
    double hours = minutes / 60.0;
    double fromHour = homeHour + random.nextDouble(0, 4);
    double byHour = fromHour + CYCLE_DELAY_HOURS + hours;
    return random.nextDouble() < CYCLES_A_DAY
        ? Optional.of(task(Task.Kind.CYCLE, priority, kw, hours, fromHour, byHour))
        : Optional.empty();
  }

  private Store tank(double homeHour) {
    double bathKwh = random.nextDouble(2, 4);
    int evening = Steps.at(homeHour + random.nextDouble(0, 3.5));
    int morning = Steps.at(random.nextDouble(29.5, 32));
    int length = (int) Math.round(BATH_HOURS / Steps.HOURS);
    Series drawnKw =
        Series.of(
            Steps.A_DAY,
            step ->
                IntStream.of(evening, morning)
                        .anyMatch(from -> step >= from && step < from + length)
                    ? bathKwh / BATH_HOURS
                    : 0);
    double usualC = random.nextDouble(65, 69);
    Thermal tank =
        new Thermal(
            "tank",
            1,
            Thermal.Kind.TANK,
            Power.ofKw(TANK_KW),
            1,
            TANK_KWH_PER_K,
            TANK_LOSS_KW_PER_K,
            TANK_MIN_C,
            usualC + 5,
            usualC,
            new Energy(2 * bathKwh),
            Duration.ZERO,
            Duration.ZERO,
            false,
            Power.ofKw(TANK_KW));
    return new Store(tank, drawnKw, random.nextDouble(-1, 1), false);
  }

  private Store room() {
    double size = random.nextDouble(0.8, 1.2);
    double usualC = random.nextDouble(24, 26);
    Thermal room =
        new Thermal(
            "room",
            2,
            Thermal.Kind.COOLING,
            Power.ofKw(ROOM_KW),
            3,
            3 * size,
            0.25 * size,
            usualC - ROOM_BAND_K,
            usualC + ROOM_BAND_K,
            usualC,
            new Energy(0),
            Duration.ZERO,
            Duration.ZERO,
            false,
            Power.ofKw(ROOM_KW));
    return new Store(
        room, Series.constant(Steps.A_DAY, 0), random.nextDouble(-1, 1), random.nextBoolean());
  }

  private static Task task(
      Task.Kind kind, int priority, double kw, double hours, double fromHour, double byHour) {
    int length = (int) Math.round(hours / Steps.HOURS);
    return new Task(
        new Task.Request(kind, priority, kw, length, Steps.at(fromHour), Steps.at(byHour)));
  }

  private static double bump(int step, double centreHour, double widthHours) {
    double distance = (Steps.hour(step) - centreHour) / widthHours;
    return Math.exp(-distance * distance / 2);
  }
}
