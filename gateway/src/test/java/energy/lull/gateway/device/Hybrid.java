package energy.lull.gateway.device;

import energy.lull.drivers.peers.ModbusThing;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A home with 8 kWp and a battery of 10 kWh and 5 kW behind one inverter, which a {@link Make}
 * gives its registers.
 */
final class Hybrid implements AutoCloseable {
  static final double PEAK_W = 5000;

  final ModbusThing box = new ModbusThing();
  final Map<Integer, Integer> writes = new ConcurrentHashMap<>();
  final Make make;
  volatile Instant now;
  volatile double percent = 30;
  double sunW;
  double loadW = 900;
  volatile double gridW;
  volatile double solarW;
  volatile double batteryW;

  private final Map<Integer, Instant> writtenAt = new ConcurrentHashMap<>();

  /** The powers between which the battery follows the home. */
  record Range(double leastW, double mostW) {
    static final Range FREE = new Range(-PEAK_W, PEAK_W);

    static Range at(double watts) {
      return new Range(watts, watts);
    }

    static Range from(double leastW) {
      return new Range(leastW, PEAK_W);
    }
  }

  /** How one make's registers behave, after the makers' documents and other projects' notes. */
  interface Make {
    /** Its settings as an installer left them. */
    void install(Hybrid home) throws IOException;

    void publish(Hybrid home);

    Range battery(Hybrid home);

    /** The most that it feeds in. */
    default double feedInW(Hybrid home) {
      return Double.POSITIVE_INFINITY;
    }

    default String address(Hybrid home) {
      return home.box.address();
    }

    default void close() {}
  }

  Hybrid(Make make, Instant start) throws IOException {
    this.make = make;
    now = start;
    box.onWrite =
        register -> {
          writes.merge(register, 1, Integer::sum);
          writtenAt.put(register, now);
        };
    make.install(this);
    liveFor(Duration.ZERO);
  }

  synchronized void liveFor(Duration time) {
    percent += batteryW * time.toSeconds() / 3600 / 100;
    now = now.plus(time);
    Range range = make.battery(this);
    batteryW =
        Math.max(
            percent <= 10 ? 0 : -PEAK_W,
            Math.min(
                percent >= 100 ? 0 : PEAK_W,
                Math.max(range.leastW, Math.min(range.mostW, sunW - loadW))));
    percent = Math.min(100, percent);
    solarW = Math.max(0, Math.min(sunW, loadW + batteryW + make.feedInW(this)));
    gridW = loadW + batteryW - solarW;
    make.publish(this);
    box.heard.clear();
  }

  Instant writtenAt(int register) {
    return writtenAt.getOrDefault(register, Instant.EPOCH);
  }

  /** Whether a register was written within so many seconds. */
  boolean isFresh(int register, double seconds) {
    return Duration.between(writtenAt(register), now).toSeconds() < seconds;
  }

  static int[] int32(double value) {
    return new int[] {(int) Math.round(value) >> 16, (int) Math.round(value)};
  }

  static int[] swapped(int[] words) {
    return new int[] {words[1], words[0]};
  }

  static int[] float32(double value) {
    return int32(Float.floatToIntBits((float) value));
  }

  int int32At(int unit, int at) {
    return (box.get(unit, at) << 16) | box.get(unit, at + 1);
  }

  int swappedAt(int unit, int at) {
    return (box.get(unit, at + 1) << 16) | box.get(unit, at);
  }

  double swappedFloatAt(int unit, int at) {
    return Float.intBitsToFloat(swappedAt(unit, at));
  }

  @Override
  public void close() throws IOException {
    make.close();
    box.close();
  }
}
