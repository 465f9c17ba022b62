package energy.lull.drivers.mqtt;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Settings;
import energy.lull.drivers.points.Values;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * A connection of its own to a broker, for messages that are not a device's. One thread at a time.
 */
public final class Mailbox implements AutoCloseable {
  private static final int MAX_WAITING = 100;
  private static final int MAX_WAITING_FROM_A_CROWD = 200_000;

  private final Broker broker;
  private final Listener listener;
  private final int quality;

  /** One message. */
  public record Letter(String topic, String payload, boolean retained) {}

  /** A broker and its login, from the setting {@code broker} and those beside it. */
  public static final class Address {
    private final Broker.Account account;
    private final Duration timeout;

    private Address(Broker.Account account, Duration timeout) {
      this.account = account;
      this.timeout = timeout;
    }

    public static Address read(Settings settings) {
      return new Address(Broker.Account.read(settings), Values.timeout(settings));
    }

    /**
     * For a broker that no config file names. Throws {@link IllegalArgumentException} in plain
     * words.
     */
    public static Address of(
        String broker, @Nullable String user, @Nullable String password, @Nullable Path authority) {
      return new Address(
          new Broker.Account(Values.url(broker, "mqtt", "mqtts"), user, password, authority),
          Duration.ofSeconds(10));
    }

    /** Whether its messages would cross a network unencrypted. */
    public boolean isExposed() {
      return !account.isMissing()
          && !account.isSecure()
          && !account.url().getHost().matches("localhost|127(\\.\\d+){3}|\\[::1]");
    }
  }

  /**
   * It connects when it is first used. The {@code will} is sent when it closes, and by the broker
   * should it vanish.
   */
  public Mailbox(Address address, Set<String> topics, @Nullable Letter will) {
    this(address, topics, will, MAX_WAITING, 1);
  }

  /**
   * For thousands of peers who repeat what is lost, so that sending need not wait for the broker.
   */
  public static Mailbox forCrowd(Address address, String topicFilter) {
    return new Mailbox(address, Set.of(topicFilter), null, MAX_WAITING_FROM_A_CROWD, 0);
  }

  private Mailbox(
      Address address, Set<String> topics, @Nullable Letter will, int mostWaiting, int quality) {
    this.quality = quality;
    broker = new Broker(address.account, address.timeout, will);
    listener = new Listener(Set.copyOf(topics), new LinkedBlockingQueue<>(mostWaiting));
    broker.add(listener);
  }

  /** Returns once the broker has it, or for a crowd once it is on its way. */
  public void send(Letter letter) throws DeviceException {
    broker.publish(letter, quality);
  }

  /** How often it has connected. What it has told the broker may be lost whenever this rises. */
  public long connections() {
    return broker.connections();
  }

  /** A parser for a setting that names one topic. */
  public static String topic(String text) {
    MqttDriver.checkTopic(text);
    return text;
  }

  /** Connects if need be, and returns what has come since the last call. */
  public List<Letter> collect() throws DeviceException {
    broker.reachFor(listener);
    List<Letter> letters = new ArrayList<>();
    listener.waiting().drainTo(letters);
    return letters;
  }

  @Override
  public void close() {
    broker.remove(listener);
  }

  private record Listener(Set<String> topics, BlockingQueue<Letter> waiting)
      implements Broker.Subscriber {
    @Override
    public void heard(String topic, String payload, boolean retained) {
      while (!waiting.offer(new Letter(topic, payload, retained))) {
        waiting.poll();
      }
    }

    @Override
    public void forget() {}

    /** The connection is its own, so all that comes has matched one of its filters. */
    @Override
    public boolean wants(String topic) {
      return true;
    }
  }
}
