package energy.lull.drivers.mqtt;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Settings;
import energy.lull.drivers.points.Payload;
import energy.lull.drivers.points.Values;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Level;
import java.util.stream.IntStream;
import javax.net.ssl.SSLException;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One connection to a broker. Paho's own reconnecting skips the first attempt and loses the
 * subscriptions, so it is off: devices are polled, and each poll connects afresh if need be. No
 * command is retained or queued, so none can arrive long after its time.
 */
final class Broker {
  /** Paho logs stack traces for what is reported here in plain words. The field keeps the level. */
  private static final java.util.logging.Logger PAHO =
      java.util.logging.Logger.getLogger("org.eclipse.paho");

  private static final Logger LOG = LoggerFactory.getLogger("devices");

  private static final int KEEP_ALIVE_SECONDS = 15;

  private final Account account;
  private final Duration timeout;
  private final List<Subscriber> subscribers = new CopyOnWriteArrayList<>();
  private final Set<Subscriber> subscribed = new HashSet<>();
  private final Set<Subscriber> refused = new HashSet<>();
  private final Mailbox.@Nullable Letter will;
  private @Nullable FilteredClient client;
  private long connections;
  private final Set<String> tooLarge = ConcurrentHashMap.newKeySet();

  /** A broker and a login; {@code authority} is a PEM file of the certificates to trust. */
  record Account(
      URI url, @Nullable String user, @Nullable String password, @Nullable Path authority) {
    private static final URI MISSING = URI.create("mqtt://invalid");

    static Account read(Settings settings) {
      Account account =
          new Account(
              settings
                  .required("broker", "192.168.1.10", text -> Values.url(text, "mqtt", "mqtts"))
                  .orElse(MISSING),
              settings.optional("user", text -> text).orElse(null),
              settings.optional("password", text -> text).orElse(null),
              settings.optional("ca_file", Path::of).orElse(null));
      if (account.authority != null && !account.isMissing() && !account.isSecure()) {
        settings.mistake(
            "ca_file", "ca_file needs a broker such as mqtts://" + account.url.getHost());
      }
      return account;
    }

    boolean isMissing() {
      return url.equals(MISSING);
    }

    boolean isSecure() {
      return url.getScheme().equals("mqtts");
    }

    @Override
    public String toString() {
      return url.toString();
    }
  }

  /** Its methods are called on Paho's thread, and must neither block nor throw. */
  interface Subscriber {
    Set<String> topics();

    default boolean wants(String topic) {
      return topics().contains(topic);
    }

    void heard(String topic, String payload, boolean retained);

    /** A message was over the limit, and has been dropped. */
    default void dropped(String topic) {}

    /** Discards the cached messages, which may be out of date. */
    void forget();
  }

  Broker(Account account, Duration timeout, Mailbox.@Nullable Letter will) {
    this.will = will;
    this.account = account;
    this.timeout = timeout;
    PAHO.setLevel(Level.OFF);
  }

  void add(Subscriber subscriber) {
    subscribers.add(subscriber);
  }

  synchronized void remove(Subscriber subscriber) {
    subscribers.remove(subscriber);
    subscribed.remove(subscriber);
    refused.remove(subscriber);
    if (subscribers.isEmpty()) {
      drop();
    }
  }

  /**
   * Makes sure that a subscriber can hear. One that is refused all its topics asks again next time.
   */
  synchronized void reachFor(Subscriber subscriber) throws DeviceException {
    reach();
    if (refused.remove(subscriber)) {
      subscribed.remove(subscriber);
      throw new DeviceException(
          "the broker "
              + account.url()
              + " does not let Lull read "
              + Collections.min(subscriber.topics())
              + "; check its access rules");
    }
  }

  /** Makes sure that it is connected, and that every subscriber is subscribed. */
  private MqttAsyncClient reach() throws DeviceException {
    try {
      if (client == null || !client.isConnected()) {
        drop();
        client =
            new FilteredClient(
                serverUri(), "lull-" + UUID.randomUUID().toString().substring(24), this::dropped);
        client.setCallback(new Callback());
        client.connect(options()).waitForCompletion(timeout.toMillis());
        connections++;
      }
      for (Subscriber subscriber : subscribers) {
        if (subscribed.add(subscriber)) {
          String[] topics = subscriber.topics().toArray(String[]::new);
          IMqttToken answer = client.subscribe(topics, new int[topics.length]);
          answer.waitForCompletion(timeout.toMillis());
          if (IntStream.of(answer.getGrantedQos())
              .allMatch(code -> code == MqttException.REASON_CODE_SUBSCRIBE_FAILED)) {
            refused.add(subscriber);
          }
        }
      }
      return client;
    } catch (MqttException e) {
      throw failure(e);
    }
  }

  synchronized long connections() {
    return connections;
  }

  void publish(String topic, String payload) throws DeviceException {
    publish(new Mailbox.Letter(topic, payload, false), 0);
  }

  synchronized void publish(Mailbox.Letter letter, int quality) throws DeviceException {
    try {
      reach()
          .publish(
              letter.topic(),
              letter.payload().getBytes(StandardCharsets.UTF_8),
              quality,
              letter.retained())
          .waitForCompletion(timeout.toMillis());
    } catch (MqttException e) {
      throw failure(e);
    }
  }

  private void dropped(String topic) {
    // Once for each topic, and for few of them, since a sender may never stop.
    if (tooLarge.size() < 20 && tooLarge.add(topic)) {
      LOG.warn("A message on {} is over the limit of 64 KiB, and is dropped.", Values.quote(topic));
    }
    subscribers.stream().filter(each -> each.wants(topic)).forEach(each -> each.dropped(topic));
  }

  private String serverUri() {
    URI url = account.url();
    return (account.isSecure() ? "ssl://" : "tcp://")
        + url.getHost()
        + (url.getPort() < 0 ? "" : ":" + url.getPort());
  }

  private MqttConnectOptions options() throws DeviceException {
    MqttConnectOptions options = new MqttConnectOptions();
    options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
    options.setKeepAliveInterval(KEEP_ALIVE_SECONDS);
    options.setConnectionTimeout((int) Math.max(1, timeout.toSeconds()));
    Optional.ofNullable(account.user()).ifPresent(options::setUserName);
    Optional.ofNullable(account.password())
        .map(String::toCharArray)
        .ifPresent(options::setPassword);
    if (will != null) {
      options.setWill(
          will.topic(), will.payload().getBytes(StandardCharsets.UTF_8), 1, will.retained());
    }
    if (account.authority() != null) {
      options.setSocketFactory(Certificates.trusting(account.authority()));
    }
    return options;
  }

  private DeviceException failure(MqttException e) {
    drop();
    String broker = "the broker " + account.url();
    if (e.getReasonCode() == MqttException.REASON_CODE_FAILED_AUTHENTICATION
        || e.getReasonCode() == MqttException.REASON_CODE_NOT_AUTHORIZED) {
      return new DeviceException(broker + " refuses the login; check 'user' and 'password'", e);
    }
    return e.getCause() instanceof SSLException
        ? new DeviceException(
            broker + " has a certificate that is not trusted for this host name; check 'ca_file'",
            e)
        : DeviceException.silent(broker, e);
  }

  private void drop() {
    FilteredClient old = client;
    client = null;
    subscribed.clear();
    refused.clear();
    if (old != null) {
      try {
        // If the connection is dropped without a DISCONNECT, the broker sends the will.
        old.drop(old.isConnected() && will == null);
      } catch (MqttException alreadyGone) {
        PAHO.log(Level.FINE, "closing", alreadyGone);
      }
    }
    subscribers.forEach(Subscriber::forget);
  }

  private final class Callback implements MqttCallback {
    @Override
    public void messageArrived(String topic, MqttMessage message) {
      if (message.getPayload().length <= Payload.MAX_BYTES) {
        String payload = new String(message.getPayload(), StandardCharsets.UTF_8);
        subscribers.stream()
            .filter(each -> each.wants(topic))
            .forEach(each -> each.heard(topic, payload, message.isRetained()));
      } else {
        dropped(topic);
      }
    }

    @Override
    public void connectionLost(Throwable cause) {
      subscribers.forEach(Subscriber::forget);
    }

    @Override
    public void deliveryComplete(IMqttDeliveryToken token) {}
  }
}
