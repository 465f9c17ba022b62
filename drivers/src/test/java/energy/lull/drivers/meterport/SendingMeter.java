package energy.lull.drivers.meterport;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** A meter behind a network adapter on loopback, which sends to each client again and again. */
final class SendingMeter implements AutoCloseable {
  private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(2);
  private final List<Socket> accepted = new CopyOnWriteArrayList<>();
  private final List<Socket> served = new CopyOnWriteArrayList<>();
  private final ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
  private final ScheduledFuture<?> sending;
  private volatile Supplier<byte[]> telegram = () -> new byte[0];

  SendingMeter() throws IOException {
    threads.execute(this::accept);
    sending = threads.scheduleWithFixedDelay(this::sendToAll, 0, 50, TimeUnit.MILLISECONDS);
  }

  String address() {
    return "127.0.0.1:" + server.getLocalPort();
  }

  void send(Supplier<byte[]> telegram) {
    this.telegram = telegram;
  }

  /** Stops sending to those who are connected, and does not tell them, as after a power cut. */
  void forgetClients() {
    served.clear();
  }

  void hangUp() throws IOException {
    for (Socket client : accepted) {
      client.close();
    }
  }

  int clients() {
    return served.size();
  }

  @Override
  public void close() throws IOException {
    server.close();
    sending.cancel(false);
    threads.shutdown();
    hangUp();
  }

  private void accept() {
    try {
      while (true) {
        Socket client = server.accept();
        accepted.add(client);
        served.add(client);
      }
    } catch (IOException ignored) {
      // It was closed.
    }
  }

  private void sendToAll() {
    byte[] bytes = telegram.get();
    for (Socket client : List.copyOf(served)) {
      try {
        client.getOutputStream().write(bytes);
      } catch (IOException gone) {
        served.remove(client);
      }
    }
  }
}
