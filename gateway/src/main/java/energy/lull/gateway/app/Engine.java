package energy.lull.gateway.app;

import energy.lull.gateway.config.Config;
import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.model.tariff.PriceOrigin;
import energy.lull.gateway.persistence.Archive;
import energy.lull.gateway.text.Message;
import energy.lull.gateway.web.server.Gateway;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A loop with its devices, for one config: the daemon's, or the demo's. */
public interface Engine extends AutoCloseable {
  /** Makes the engine for a config. It carries on from the one before, which has been closed. */
  @FunctionalInterface
  interface Maker {
    Engine make(Config config, Journal journal, Archive archive);

    default PriceOrigin priceOrigin(Config config) {
      return config.priceOrigin();
    }
  }

  Gateway.Running running();

  /** Steers the home until told to stop. Devices are left as they are. */
  void run(BooleanSupplier stop, Runnable onFirstPlan) throws InterruptedException;

  /**
   * Puts the devices that the next config will not steer in their safe states; with none, all of
   * them.
   */
  void handOver(@Nullable Config next) throws InterruptedException;

  default List<Message> faults() {
    return List.of();
  }

  @Override
  void close();
}
