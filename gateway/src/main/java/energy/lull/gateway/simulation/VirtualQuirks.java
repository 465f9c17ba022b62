package energy.lull.gateway.simulation;

import energy.lull.drivers.Quantity;
import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.Phase;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.job.Cycle;
import energy.lull.gateway.model.job.Demand;
import energy.lull.gateway.model.time.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Adds the faults of an ordinary home at random, from a seed: machines that are empty or run an eco
 * programme, cars that are slow, asleep or nearly full, an inverter that drops its set point, a
 * late meter, and sensors that glitch.
 */
public final class VirtualQuirks implements Simulation.Actor {
  private static final Duration METER_LAG = Duration.ofSeconds(4);
  private static final Duration INVERTER_TIMEOUT = Duration.ofMinutes(10);
  private static final Duration BETWEEN_GLITCHES = Duration.ofHours(5);

  private final Home home;
  private final VirtualHouse house;
  private final Random dice;
  private final Map<String, Window> stays = new HashMap<>();
  private @Nullable Instant glitchedAt;

  public VirtualQuirks(Home home, VirtualHouse house, long seed) {
    this.home = home;
    this.house = house;
    dice = new Random(new SplittableRandom(seed).nextLong());
    house.tellPhasesApart();
    house.sensors().delayMeter(METER_LAG, Duration.ofSeconds(1));
    home.batteries()
        .forEach(each -> house.battery(each.name()).dropsSetPointAfter(INVERTER_TIMEOUT));
    for (Appliance appliance : home.appliances()) {
      if (!appliance.isInterruptible()) {
        VirtualCycle machine = house.cycle(appliance.name());
        machine.isLoadedWith(() -> load(machine));
      }
    }
  }

  @Override
  public void act(Instant now, Snapshot seen, Inbox inbox) {
    for (Appliance appliance : home.appliances()) {
      if (appliance.takesSetPoint()) {
        stayAt(appliance, now)
            .filter(stay -> !stay.equals(stays.put(appliance.name(), stay)))
            .ifPresent(
                stay ->
                    house
                        .car(appliance.name())
                        .plugIn(session(appliance.name(), appliance.demand())));
      }
    }
    glitchedAt = Objects.requireNonNullElse(glitchedAt, now);
    if (!now.isBefore(glitchedAt.plus(BETWEEN_GLITCHES)) && !home.equipment().isEmpty()) {
      glitchedAt = now;
      glitch(home.equipment().get(dice.nextInt(home.equipment().size())));
    }
  }

  private Optional<Window> stayAt(Appliance car, Instant now) {
    return car.schedule().stream()
        .flatMap(
            routine ->
                routine.window().within(new Window(now, now.plusSeconds(1)), home.zone()).stream()
                    .filter(
                        stay ->
                            routine
                                .days()
                                .contains(stay.notBefore().atZone(home.zone()).getDayOfWeek())))
        .findFirst();
  }

  private Cycle load(VirtualCycle machine) {
    int roll = dice.nextInt(10);
    return roll == 0 ? VirtualCycle.EMPTY : roll < 3 ? machine.eco() : machine.configured();
  }

  private VirtualCar.Session session(String name, Demand charge) {
    VirtualCar.Session ordinary =
        VirtualCar.Session.ORDINARY.withRoomFor(4 * charge.energy().kwh());
    return switch (dice.nextInt(6)) {
      case 0 -> home.site().phaseOf(name) == Phase.ALL ? ordinary.onOnePhase() : ordinary;
      case 1 -> ordinary.takingAtMost(0.65 * charge.peak().kw());
      case 2 -> ordinary.withRoomFor(0.6 * charge.energy().kwh());
      case 3 -> ordinary.sleeping(Duration.ofMinutes(20));
      default -> ordinary;
    };
  }

  private void glitch(Equipment equipment) {
    VirtualSensors sensors = house.sensors();
    switch (dice.nextInt(5)) {
      case 0 -> sensors.glitch(Site.GRID_METER, Quantity.POWER_L1, 20_000);
      case 1 -> sensors.glitch(equipment.name(), Quantity.POWER, 9_000);
      case 2 -> sensors.glitch(equipment.name(), Quantity.IMPORTED, 0);
      case 3 -> sensors.restartCounters(equipment.name());
      default ->
          home.thermals()
              .forEach(
                  each ->
                      sensors.glitch(
                          each.name(), Quantity.TEMPERATURE, dice.nextBoolean() ? 0 : 85));
    }
  }
}
