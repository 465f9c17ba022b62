package energy.lull.drivers.mqtt;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.TimerPingSender;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** Paho's client, reading through a {@link SizeFilter}, on threads that end before it is closed. */
final class FilteredClient extends MqttAsyncClient {
  /** Paho connects, reads, writes and calls back on one each. */
  private static final int THREADS = 4;

  private final Consumer<String> onDropped;
  private final ScheduledThreadPoolExecutor threads;

  FilteredClient(String serverUri, String id, Consumer<String> onDropped) throws MqttException {
    this(serverUri, id, onDropped, new ScheduledThreadPoolExecutor(THREADS));
  }

  private FilteredClient(
      String serverUri, String id, Consumer<String> onDropped, ScheduledThreadPoolExecutor threads)
      throws MqttException {
    super(serverUri, id, new MemoryPersistence(), new TimerPingSender(), threads);
    this.onDropped = onDropped;
    this.threads = threads;
    threads.setKeepAliveTime(10, TimeUnit.SECONDS);
    threads.allowCoreThreadTimeOut(true);
  }

  /** Closing takes away what Paho's threads work with, so they are ended first. */
  void drop(boolean sayGoodbye) throws MqttException {
    try {
      disconnectForcibly(0, 100, sayGoodbye);
    } finally {
      threads.shutdownNow();
    }
    try {
      threads.awaitTermination(1, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    close(true);
  }

  @Override
  protected NetworkModule[] createNetworkModules(String address, MqttConnectOptions options)
      throws MqttException {
    return Stream.of(super.createNetworkModules(address, options))
        .map(module -> new Filtered(module, onDropped))
        .toArray(NetworkModule[]::new);
  }

  private record Filtered(NetworkModule module, Consumer<String> onDropped)
      implements NetworkModule {
    @Override
    public void start() throws IOException, MqttException {
      module.start();
    }

    @Override
    public InputStream getInputStream() throws IOException {
      return new SizeFilter(module.getInputStream(), onDropped);
    }

    @Override
    public OutputStream getOutputStream() throws IOException {
      return module.getOutputStream();
    }

    @Override
    public void stop() throws IOException {
      module.stop();
    }

    @Override
    public String getServerURI() {
      return module.getServerURI();
    }
  }
}
