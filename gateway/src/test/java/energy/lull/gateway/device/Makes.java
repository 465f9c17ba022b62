package energy.lull.gateway.device;

import static energy.lull.gateway.device.Hybrid.PEAK_W;
import static energy.lull.gateway.device.Hybrid.float32;
import static energy.lull.gateway.device.Hybrid.int32;
import static energy.lull.gateway.device.Hybrid.swapped;

import energy.lull.drivers.peers.HttpThing;
import energy.lull.gateway.device.Hybrid.Make;
import energy.lull.gateway.device.Hybrid.Range;
import energy.lull.gateway.input.Json;
import java.io.IOException;
import java.time.Instant;
import java.util.stream.IntStream;

/**
 * A stand-in for each make whose preset writes. Those that can limit their feed-in have the grid
 * operator's 5.6 kW.
 */
final class Makes {
  static final int OPERATORS_W = 5600;

  private static final String HOLDING = "holding";
  private static final String INPUT = "input";
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  private Makes() {}

  static Make of(String preset) {
    return switch (preset) {
      case "sunspec" -> new SunSpec(1);
      case "fronius" -> new SunSpec(200);
      case "sma" -> new Sma();
      case "solaredge" -> new SolarEdge();
      case "huawei" -> new Huawei();
      case "sungrow", "sungrow old firmware" -> new Sungrow(preset.contains("old"));
      case "kostal" -> new Kostal();
      case "goodwe" -> new GoodWe();
      case "deye" -> new Deye(1);
      case "deye hv" -> new Deye(10);
      case "solis" -> new Solis();
      case "victron" -> new Victron();
      case "sigenergy" -> new Sigenergy();
      case "sonnen" -> new Sonnen();
      default -> throw new AssertionError("the preset " + preset + " writes, and has no stand-in");
    };
  }

  /** Its limit is on its output, and it has none of the operator's. */
  private static final class SunSpec implements Make {
    private final int meterUnit;
    private int inverter;
    private int controls;
    private int storage;
    private int strings;
    private int meter;

    SunSpec(int meterUnit) {
      this.meterUnit = meterUnit;
    }

    @Override
    public void install(Hybrid h) {
      inverter = h.box.addModel(1, 113, 60);
      h.box.set(1, HOLDING, h.box.addModel(1, 121, 30) + 2, 8000);
      controls = h.box.addModel(1, 123, 24);
      strings = h.box.addModel(1, 160, 88);
      storage = h.box.addModel(1, 124, 24);
      meter = h.box.addModel(meterUnit, 203, 105);
      h.box
          .set(1, HOLDING, controls + 5, 10_000)
          .set(1, HOLDING, controls + 23, -2)
          .set(1, HOLDING, strings + 51, "5374 4368 6120 3300")
          .set(1, HOLDING, strings + 71, "5374 4469 7343 6861")
          .set(1, HOLDING, storage + 2, 5000)
          .set(1, HOLDING, storage + 12, 10_000, 10_000)
          .set(1, HOLDING, storage + 25, -2);
    }

    @Override
    public void publish(Hybrid h) {
      h.box
          .set(1, HOLDING, inverter + 22, float32(h.solarW - h.batteryW))
          .set(
              meterUnit,
              HOLDING,
              meter + 18,
              (int) h.gridW,
              (int) h.gridW / 3,
              (int) h.gridW / 3,
              (int) h.gridW / 3)
          .set(1, HOLDING, strings + 21, (int) h.solarW)
          .set(1, HOLDING, strings + 61, (int) Math.max(0, h.batteryW))
          .set(1, HOLDING, strings + 81, (int) Math.max(0, -h.batteryW))
          .set(1, HOLDING, storage + 8, (int) h.percent);
      revert(h, storage + 5, storage + 15);
      revert(h, controls + 9, controls + 7);
    }

    private static void revert(Hybrid h, int register, int timeout) {
      if (h.box.get(1, timeout) > 0 && !h.isFresh(register, h.box.get(1, timeout))) {
        h.box.set(1, HOLDING, register, 0);
      }
    }

    @Override
    public Range battery(Hybrid h) {
      int mode = h.box.get(1, storage + 5);
      double least =
          (mode & 2) == 0 ? -PEAK_W : -PEAK_W * (short) h.box.get(1, storage + 12) / 10_000;
      return new Range(
          h.box.get(1, storage + 17) == 1 ? least : Math.min(0, least),
          (mode & 1) == 0 ? PEAK_W : PEAK_W * (short) h.box.get(1, storage + 13) / 10_000);
    }

    @Override
    public double feedInW(Hybrid h) {
      return h.box.get(1, controls + 9) == 0
          ? NO_LIMIT
          : 0.8 * h.box.get(1, controls + 5) - h.loadW;
    }
  }

  private static final class Sma implements Make {
    @Override
    public void install(Hybrid h) {
      h.box
          .set(3, HOLDING, 40_189, int32(PEAK_W))
          .set(3, HOLDING, 40_191, int32(PEAK_W))
          .set(3, HOLDING, 40_236, int32(2424))
          .set(3, HOLDING, 40_793, new int[10])
          .set(3, HOLDING, 30_961, "8000 0000")
          .set(3, HOLDING, 30_967, "8000 0000")
          .refusedFunctions
          .add(6);
    }

    @Override
    public void publish(Hybrid h) {
      h.box
          .set(3, INPUT, 30_865, int32(Math.max(0, h.gridW)))
          .set(3, INPUT, 30_867, int32(Math.max(0, -h.gridW)))
          .set(3, HOLDING, 30_773, h.sunW == 0 ? int32(Integer.MIN_VALUE) : int32(h.solarW))
          .set(3, INPUT, 31_393, int32(Math.max(0, h.batteryW)))
          .set(3, INPUT, 31_395, int32(Math.max(0, -h.batteryW)))
          .set(3, HOLDING, 30_845, int32(h.percent));
    }

    @Override
    public Range battery(Hybrid h) {
      if (!IntStream.of(40_236, 40_793, 40_795, 40_797, 40_799, 40_801)
          .allMatch(register -> h.isFresh(register, 120))) {
        return Range.FREE;
      }
      return new Range(
          h.int32At(3, 40_236) == 2289 ? h.int32At(3, 40_793) : -h.int32At(3, 40_799),
          h.int32At(3, 40_795));
    }
  }

  private static final class SolarEdge implements Make {
    private int inverter;
    private int meter;

    @Override
    public void install(Hybrid h) {
      inverter = h.box.addModel(1, 103, 50);
      h.box.addModel(1, 1, 65);
      meter = h.box.addModel(1, 203, 105);
      h.box
          .set(1, HOLDING, 57_344, new int[18])
          .set(1, HOLDING, 57_344, 1)
          .set(1, HOLDING, 57_346, swapped(float32(OPERATORS_W)))
          .set(1, HOLDING, 57_348, 1)
          .set(1, HOLDING, 57_355, 3600)
          .set(1, HOLDING, 57_358, swapped(float32(PEAK_W)))
          .set(1, HOLDING, 57_360, swapped(float32(PEAK_W)));
    }

    @Override
    public void publish(Hybrid h) {
      int exportW = (int) -h.gridW;
      h.box
          .set(1, HOLDING, inverter + 31, (int) (h.solarW - h.batteryW))
          .set(1, HOLDING, meter + 18, exportW, exportW / 3, exportW / 3, exportW / 3)
          .set(1, HOLDING, 57_716, swapped(float32(h.batteryW)))
          .set(1, HOLDING, 57_732, swapped(float32(h.percent)));
    }

    @Override
    public Range battery(Hybrid h) {
      if (h.box.get(1, 57_348) != 4) {
        return Range.FREE;
      }
      int mode = h.box.get(1, h.isFresh(57_357, h.swappedAt(1, 57_355)) ? 57_357 : 57_354);
      return mode == 3 && h.box.get(1, 57_349) == 1
          ? Range.at(h.swappedFloatAt(1, 57_358))
          : mode == 7
              ? new Range(-h.swappedFloatAt(1, 57_360), h.swappedFloatAt(1, 57_358))
              : Range.at(0);
    }

    @Override
    public double feedInW(Hybrid h) {
      return h.box.get(1, 57_344) == 1 ? h.swappedFloatAt(1, 57_346) : NO_LIMIT;
    }
  }

  private static final class Huawei implements Make {
    @Override
    public void install(Hybrid h) {
      h.box
          .set(1, HOLDING, 30_073, int32(8000))
          .set(1, HOLDING, 37_046, int32(PEAK_W))
          .set(1, HOLDING, 47_075, new int[26])
          .set(1, HOLDING, 47_077, int32(PEAK_W))
          .set(1, HOLDING, 47_246, new int[3])
          .set(1, HOLDING, 47_415, 7, 0, 0, 700)
          .set(1, HOLDING, 37_115, new int[4])
          .set(1, HOLDING, 37_119, "FFFF FFFF FFFF FFFF");
    }

    @Override
    public void publish(Hybrid h) {
      h.box
          .set(1, HOLDING, 37_113, int32(-h.gridW))
          .set(1, HOLDING, 32_064, int32(h.solarW))
          .set(1, HOLDING, 37_765, int32(h.batteryW))
          .set(1, HOLDING, 37_760, (int) (10 * h.percent), 0, 0, 0, 0);
      if (!h.isFresh(47_100, 60 * h.box.get(1, 47_083))) {
        h.box.set(1, HOLDING, 47_100, 0);
      }
    }

    @Override
    public Range battery(Hybrid h) {
      return h.box.get(1, 47_100) == 1 && h.box.get(1, 47_087) == 1
          ? Range.at(h.int32At(1, 47_247))
          : Range.from(-h.int32At(1, 47_077));
    }

    @Override
    public double feedInW(Hybrid h) {
      return h.box.get(1, 47_415) == 7 ? 8 * h.box.get(1, 47_418) : NO_LIMIT;
    }
  }

  private record Sungrow(boolean old) implements Make {
    @Override
    public void install(Hybrid h) {
      h.box
          .set(1, HOLDING, 13_049, 0, 204, 0)
          .set(1, HOLDING, 33_047, 480)
          .set(1, HOLDING, 13_073, OPERATORS_W)
          .set(1, HOLDING, 13_086, 170);
    }

    @Override
    public void publish(Hybrid h) {
      h.box
          .set(1, INPUT, 13_009, swapped(int32(-h.gridW)))
          .set(1, INPUT, 5016, swapped(int32(h.solarW)))
          .set(1, INPUT, 13_000, h.batteryW > 0 ? 3 : 5)
          .set(1, INPUT, 13_021, (int) Math.abs(h.batteryW), (int) (10 * h.percent));
      if (!old) {
        h.box.set(1, INPUT, 5213, swapped(int32(-h.batteryW)));
      }
    }

    @Override
    public Range battery(Hybrid h) {
      return h.box.get(1, 13_049) == 2
          ? Range.at(h.box.get(1, 13_050) == 170 ? h.box.get(1, 13_051) : 0)
          : Range.from(-10 * h.box.get(1, 33_047));
    }

    @Override
    public double feedInW(Hybrid h) {
      return h.box.get(1, 13_086) == 170 ? h.box.get(1, 13_073) : NO_LIMIT;
    }
  }

  /**
   * Each command lingers until a minute has passed without any. Its meter is a SunSpec device on
   * the same bus.
   */
  private static final class Kostal implements Make {
    private int strings;
    private int battery;
    private int meter;
    private Instant timedOutAt = Instant.EPOCH;

    @Override
    public void install(Hybrid h) {
      strings = h.box.addModel(71, 160, 68);
      battery = h.box.addModel(71, 802, 62);
      meter = h.box.addModel(1, 201, 105);
      h.box.set(71, HOLDING, 1034, new int[8]);
    }

    @Override
    public void publish(Hybrid h) {
      h.box
          .set(71, HOLDING, strings + 21, (int) h.solarW)
          .set(71, HOLDING, battery + 47, (int) -h.batteryW)
          .set(71, HOLDING, battery + 11, (int) h.percent)
          .set(1, HOLDING, meter + 18, (int) h.gridW, (int) h.gridW);
    }

    @Override
    public Range battery(Hybrid h) {
      timedOutAt = h.isFresh(1034, 60) || h.isFresh(1040, 60) ? timedOutAt : h.now;
      if (!h.writtenAt(1034).isBefore(timedOutAt)) {
        return Range.at(-h.swappedFloatAt(71, 1034));
      }
      return h.writtenAt(1040).isBefore(timedOutAt)
          ? Range.FREE
          : Range.from(-h.swappedFloatAt(71, 1040));
    }
  }

  private static final class GoodWe implements Make {
    @Override
    public void install(Hybrid h) {
      h.box.set(247, HOLDING, 47_511, 1, 0).set(247, HOLDING, 35_105, new int[14]);
    }

    @Override
    public void publish(Hybrid h) {
      h.box
          .set(247, HOLDING, 36_025, int32(-h.gridW))
          .set(247, HOLDING, 35_109, int32(h.solarW))
          .set(247, HOLDING, 35_182, int32(-h.batteryW))
          .set(247, HOLDING, 37_007, (int) h.percent);
    }

    @Override
    public Range battery(Hybrid h) {
      return h.box.get(247, 47_511) == 2 ? Range.from(h.box.get(247, 47_512)) : Range.FREE;
    }
  }

  /** Its battery has 50 V, or ten times that. */
  private record Deye(int step) implements Make {
    @Override
    public void install(Hybrid h) {
      h.box
          .set(1, HOLDING, 109, 100 / step)
          .set(1, HOLDING, 127, 15, 40 / step, 0, 0)
          .set(1, HOLDING, 143, OPERATORS_W / step, 0, 0, 255)
          .set(1, HOLDING, 587, 5000, 0, 0)
          .set(1, HOLDING, 672, new int[4])
          .refusedFunctions
          .add(6);
    }

    @Override
    public void publish(Hybrid h) {
      h.box
          .set(1, HOLDING, 625, (int) h.gridW)
          .set(1, HOLDING, 673, (int) h.solarW / step)
          .set(1, HOLDING, 590, (int) -h.batteryW / step)
          .set(1, HOLDING, 588, (int) h.percent);
    }

    @Override
    public Range battery(Hybrid h) {
      boolean charges =
          h.box.get(1, 130) == 1 && h.box.get(1, 146) == 0 && h.percent < h.box.get(1, 127);
      return Range.from(50.0 * step * (charges ? h.box.get(1, 128) : -h.box.get(1, 109)));
    }

    @Override
    public double feedInW(Hybrid h) {
      return step * h.box.get(1, 143);
    }
  }

  private static final class Solis implements Make {
    @Override
    public void install(Hybrid h) {
      h.box.set(1, HOLDING, 43_024, 20).set(1, HOLDING, 43_110, 33);
    }

    @Override
    public void publish(Hybrid h) {
      h.box
          .set(1, INPUT, 33_263, int32(-h.gridW))
          .set(1, INPUT, 33_057, int32(h.solarW))
          .set(1, INPUT, 33_149, int32(Math.abs(h.batteryW)))
          .set(1, INPUT, 33_135, h.batteryW < 0 ? 1 : 0)
          .set(1, INPUT, 33_139, (int) h.percent);
    }

    @Override
    public Range battery(Hybrid h) {
      int mode = h.box.get(1, 43_110);
      return (mode & 16) == 0 || (int) h.percent > h.box.get(1, 43_024)
          ? Range.FREE
          : Range.from((mode & 32) == 0 ? 0 : PEAK_W);
    }
  }

  /** Well below its floor, it charges from the grid. */
  private static final class Victron implements Make {
    @Override
    public void install(Hybrid h) {
      h.box.set(100, HOLDING, 2901, 100).set(100, HOLDING, 808, new int[15]);
    }

    @Override
    public void publish(Hybrid h) {
      h.box
          .set(100, HOLDING, 820, (int) h.gridW)
          .set(100, HOLDING, 850, (int) h.solarW)
          .set(100, HOLDING, 842, (int) h.batteryW, (int) h.percent, 0, 0, 0, 0, 0, 0);
    }

    @Override
    public Range battery(Hybrid h) {
      double floor = h.box.get(100, 2901) / 10.0;
      return (int) h.percent > floor ? Range.FREE : Range.from(h.percent < floor - 3 ? PEAK_W : 0);
    }
  }

  private static final class Sigenergy implements Make {
    @Override
    public void install(Hybrid h) {
      h.box.set(247, HOLDING, 40_048, 50);
    }

    @Override
    public void publish(Hybrid h) {
      h.box
          .set(247, HOLDING, 30_005, int32(h.gridW))
          .set(1, HOLDING, 31_035, int32(h.solarW))
          .set(1, HOLDING, 30_599, int32(h.batteryW))
          .set(1, HOLDING, 30_601, (int) (10 * h.percent));
    }

    @Override
    public Range battery(Hybrid h) {
      return (int) (10 * h.percent) > h.box.get(247, 40_048) ? Range.FREE : Range.from(0);
    }
  }

  private static final class Sonnen implements Make {
    private HttpThing server;
    private volatile String mode = "10";
    private volatile double setW;

    @Override
    public void install(Hybrid h) throws IOException {
      server =
          new HttpThing(
              request -> {
                if (request.startsWith("PUT /api/v2/configurations {\"EM_OperatingMode\":\"")) {
                  mode = request.replaceAll(".*\"(\\d+)\".*", "$1");
                  h.writes.merge(0, 1, Integer::sum);
                } else if (request.matches("POST /api/v2/setpoint/(dis)?charge/\\d+")
                    && mode.equals("1")) {
                  setW =
                      (request.contains("dis") ? -1 : 1)
                          * Double.parseDouble(request.replaceAll(".*/", ""));
                } else if (!request.equals("GET /api/v2/status")) {
                  return null;
                }
                return Json.object()
                    .put("GridFeedIn_W", -h.gridW)
                    .put("Production_W", h.solarW)
                    .put("Pac_total_W", -h.batteryW)
                    .put("USOC", (int) h.percent)
                    .put("OperatingMode", mode)
                    .toString();
              },
              null);
    }

    @Override
    public void publish(Hybrid h) {
      server.heard.clear();
    }

    @Override
    public Range battery(Hybrid h) {
      return mode.equals("10") ? Range.FREE : Range.at(setW);
    }

    @Override
    public String address(Hybrid h) {
      return server.address();
    }

    @Override
    public void close() {
      server.close();
    }
  }
}
