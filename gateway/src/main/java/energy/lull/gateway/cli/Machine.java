package energy.lull.gateway.cli;

import energy.lull.gateway.alert.Alerter;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.device.Lines;
import energy.lull.gateway.host.ClockSigns;
import energy.lull.gateway.host.Watchdog;
import energy.lull.gateway.simulation.VirtualHouse;
import energy.lull.gateway.web.Gateway;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the daemons of one process share, one after another. */
final class Machine implements AutoCloseable {
  final InstantSource clock;
  final ClockSigns signs;
  final Watchdog watchdog = new Watchdog();
  final Lines lines = new Lines();
  final Alerter alerter = new Alerter();

  /** The daemon before the present one. */
  Gateway.@Nullable Running last;

  /** After the last stop: why each device that may not be in its safe state is not, by its name. */
  Map<String, String> unsafe = Map.of();

  private @Nullable VirtualHouse house;

  /** The machine whose files are under {@code root}. */
  Machine(InstantSource clock, Path root) {
    this.clock = clock;
    signs = new ClockSigns(root, clock);
  }

  static Machine real() {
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
