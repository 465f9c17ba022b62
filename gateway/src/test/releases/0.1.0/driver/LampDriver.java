package org.example;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Driver;
import energy.lull.drivers.Power;
import energy.lull.drivers.PowerSetPoint;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.Sensor;
import energy.lull.drivers.Settings;
import energy.lull.drivers.TimedSwitch;
import energy.lull.drivers.Wiring;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Someone else's driver, written against 0.1.0. It implements each interface, and prints its calls. */
public final class LampDriver implements Driver {
  @Override
  public String name() {
    return "lamp";
  }

  @Override
  public Wiring configure(Settings settings) {
    return new Wiring(
        settings.required("room", "hall", text -> text).orElse(""),
        Set.of(Wiring.Trait.SWITCH, Wiring.Trait.ADJUSTABLE, Wiring.Trait.TIMES_OFF),
        Set.of(Quantity.POWER),
        initiallyOn -> new Lamp());
  }

  private static final class Lamp implements TimedSwitch, PowerSetPoint, Sensor {
    private boolean on;
    private Power power = Power.ZERO;

    @Override
    public void setOn(boolean on) throws DeviceException {
      System.out.println("lamp: setOn " + on);
      this.on = on;
    }

    @Override
    public void setOnFor(boolean on, Duration time) throws DeviceException {
      setOn(on);
    }

    @Override
    public boolean isOn() {
      return on;
    }

    @Override
    public void setPower(Power power) {
      System.out.println("lamp: setPower " + power.watts());
      this.power = power;
    }

    @Override
    public Power power() {
      return power;
    }

    @Override
    public Map<Quantity, Double> read() {
      return Map.of(Quantity.POWER, on ? power.watts() : 0);
    }
  }

  /** What its own tests would hand it. */
  static final class NoSettings implements Settings {
    @Override
    public <T> Optional<T> optional(String key, Function<String, T> parser) {
      return Optional.empty();
    }

    @Override
    public <T> Optional<T> required(String key, String example, Function<String, T> parser) {
      return Optional.of(parser.apply(example));
    }

    @Override
    public boolean flag(String key) {
      return false;
    }

    @Override
    public <T> List<T> blocks(String key, String shortKey, Function<Settings, T> reader) {
      return List.of();
    }

    @Override
    public void mistake(String key, String message) {}
  }
}
