package energy.lull.drivers.mqtt;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.points.Command;
import energy.lull.drivers.points.Layout;
import energy.lull.drivers.points.Link;
import energy.lull.drivers.points.Message;
import energy.lull.drivers.points.Payload;
import energy.lull.drivers.points.Source;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The messages received from one device. A retained message may be from a device that is long dead.
 * So it never counts as a reading, and as a state only while the device's {@code online} topic says
 * that it is there.
 */
final class MqttLink implements Link, Broker.Subscriber {
  private static final Duration WARNING_LASTS = Duration.ofMinutes(10);

  private final Layout layout;
  private final Broker broker;
  private final Duration timeout;
  private final Set<String> topics;
  private final Map<List<Source>, Heard> latest = new HashMap<>();
  private final Map<List<Source>, String> complaints = new HashMap<>();
  private volatile Consumer<Map<Quantity, Double>> listener = values -> {};

  private boolean unanswered;

  private volatile @Nullable Dropped dropped;

  private record Dropped(String topic, long atNanos) {}

  private record Heard(double value, boolean retained) {}

  private MqttLink(Layout layout, Broker broker, Duration timeout) {
    this.layout = layout;
    this.broker = broker;
    this.timeout = timeout;
    topics = layout.sources().map(Source::at).collect(Collectors.toUnmodifiableSet());
  }

  static MqttLink open(Layout layout, Broker broker, Duration timeout) {
    MqttLink link = new MqttLink(layout, broker, timeout);
    broker.add(link);
    return link;
  }

  @Override
  public double valueOf(List<Source> sources) throws DeviceException {
    broker.reachFor(this);
    if (layout.messages(Command.ASK).isEmpty()) {
      return await(sources, true);
    }
    if (unanswered) {
      // Replies carry no id, so the first one may be a late reply to the previous request.
      askFor(sources);
    }
    return askFor(sources);
  }

  @Override
  public Map<Quantity, Double> read() throws DeviceException {
    broker.reachFor(this);
    ask();
    checkOnline();
    Dropped last = dropped;
    if (last != null && System.nanoTime() - last.atNanos() < WARNING_LASTS.toNanos()) {
      throw new DeviceException(
          "a message on "
              + last.topic()
              + " was over the limit of 64 KiB, and was dropped; check what sends there");
    }
    return Map.of();
  }

  @Override
  public void listen(Consumer<Map<Quantity, Double>> listener) {
    this.listener = listener;
  }

  @Override
  public void send(Message message) throws DeviceException {
    broker.publish(message.at(), message.payload());
  }

  @Override
  public void close() {
    broker.remove(this);
  }

  @Override
  public Set<String> topics() {
    return topics;
  }

  @Override
  public void heard(String topic, String text, boolean retained) {
    Payload payload = new Payload(text);
    synchronized (this) {
      for (List<Source> sources :
          List.of(layout.state(), layout.setPoint(), layout.online(), layout.forced())) {
        Layout.valueIn(sources, topic, payload)
            .ifPresentOrElse(
                value -> {
                  latest.put(sources, new Heard(value, retained));
                  complaints.remove(sources);
                },
                () ->
                    sources.stream()
                        .limit(1)
                        .filter(source -> source.at().equals(topic))
                        .forEach(source -> complaints.put(sources, source.complaint(payload))));
      }
      notifyAll();
    }
    Map<Quantity, Double> values = layout.measured(topic, payload);
    if (!retained && !values.isEmpty()) {
      listener.accept(values);
    }
  }

  @Override
  public void dropped(String topic) {
    dropped = new Dropped(topic, System.nanoTime());
  }

  @Override
  public synchronized void forget() {
    latest.clear();
    complaints.clear();
  }

  private double askFor(List<Source> sources) throws DeviceException {
    synchronized (this) {
      latest.remove(sources);
    }
    unanswered = true;
    ask();
    double value = await(sources, false);
    unanswered = false;
    return value;
  }

  private void ask() throws DeviceException {
    for (Message message : layout.messages(Command.ASK)) {
      send(message);
    }
  }

  private synchronized double await(List<Source> sources, boolean retainedMayDo)
      throws DeviceException {
    long end = System.nanoTime() + timeout.toNanos();
    String topic = sources.get(0).at();
    while (true) {
      checkOnline();
      Heard heard = latest.get(sources);
      if (heard != null
          && (!heard.retained() || (retainedMayDo && latest.containsKey(layout.online())))) {
        return heard.value();
      }
      long left = end - System.nanoTime();
      if (left <= 0) {
        throw new DeviceException(
            topic
                + " "
                + complaints.getOrDefault(
                    sources, "is silent; check the device's power, its broker and its topic"));
      }
      try {
        TimeUnit.NANOSECONDS.timedWait(this, left);
      } catch (InterruptedException e) {
        throw DeviceException.interrupted(topic, e);
      }
    }
  }

  private synchronized void checkOnline() throws DeviceException {
    Heard online = latest.get(layout.online());
    if (online != null && online.value() == 0) {
      throw new DeviceException(
          layout.online().get(0).at()
              + " says that the device is offline; check its power and network");
    }
  }
}
