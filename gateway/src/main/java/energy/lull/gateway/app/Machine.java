package energy.lull.gateway.app;

import energy.lull.gateway.config.Config;
import energy.lull.gateway.device.DeviceNotes;
import energy.lull.gateway.device.Lines;
import energy.lull.gateway.integration.notify.Alerter;
import energy.lull.gateway.simulation.VirtualHouse;
import energy.lull.gateway.web.server.Gateway;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What outlives a change of config, and is passed from one daemon to the next. */
public final class Machine implements AutoCloseable {
  public final InstantSource clock;
  public final DeviceNotes notes;
  final ClockSigns signs;
  public final Watchdog watchdog = new Watchdog();
  final Lines lines = new Lines();
  public final Alerter alerter = new Alerter();

  /** The daemon before the present one. */
  Gateway.@Nullable Running last;

  /**
   * The devices that may not have reached their safe state at the last stop: the reason, by name.
   */
  public Map<String, String> unsafe = Map.of();

  private @Nullable VirtualHouse house;

  /** The machine whose files are under {@code root}. */
  public Machine(InstantSource clock, Path root) {
    this.clock = clock;
    notes = new DeviceNotes(clock);
    signs = new ClockSigns(root, clock);
  }

  public static Machine real() {
    return new Machine(InstantSource.system(), Path.of("/"));
  }

  VirtualHouse houseFor(Config config) {
    house = new VirtualHouse(config.home(), config::isVirtual).continuing(house);
    return house;
  }

  @Override
  public void close() {
    lines.close();
  }
}
