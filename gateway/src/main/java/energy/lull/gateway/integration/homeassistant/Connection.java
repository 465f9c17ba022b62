package energy.lull.gateway.integration.homeassistant;

import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.drivers.DeviceException;
import energy.lull.drivers.mqtt.Mailbox;
import energy.lull.gateway.control.port.Command;
import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.control.port.Refusal;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.input.ClockWords;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.Quantities;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.metering.Savings;
import energy.lull.gateway.rules.schedule.JobReport;
import energy.lull.gateway.rules.schedule.JobRequest;
import energy.lull.gateway.text.BadInput;
import energy.lull.gateway.text.Message;
import java.time.Instant;
import java.time.LocalTime;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Publishes states to Home Assistant, and carries out its commands. It blocks, so it needs a thread
 * of its own.
 */
public final class Connection implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger("control");

  private final Bridge bridge;
  private final Home home;
  private final Inbox inbox;
  private final Supplier<Map<String, Double>> kwhByAppliance;
  private final ObjectNode discovery;
  private final String discoveryTopic;
  private final Mailbox mailbox;
  private long announcedOn = -1;
  private String lastStates = "";
  private @Nullable Savings countedAt;
  private Map<String, Double> kwh = Map.of();
  private volatile @Nullable Message fault;

  public Connection(
      Bridge bridge, Home home, Inbox inbox, Supplier<Map<String, Double>> kwhByAppliance) {
    this.bridge = bridge;
    this.home = home;
    this.inbox = inbox;
    this.kwhByAppliance = kwhByAppliance;
    discovery = Discovery.of(bridge, home);
    discoveryTopic = bridge.prefix() + "/device/" + bridge.id() + "/config";
    Set<String> topics = new HashSet<>(discovery.findValuesAsText("command_topic"));
    topics.addAll(List.of(bridge.prefix() + "/status", discoveryTopic));
    mailbox =
        new Mailbox(
            bridge.broker(),
            topics,
            new Mailbox.Letter(bridge.topic("availability"), "offline", true));
  }

  public void exchange(Snapshot snapshot, Instant now) {
    try {
      for (Mailbox.Letter letter : mailbox.collect()) {
        read(letter, snapshot, now);
      }
      if (announcedOn != mailbox.connections()) {
        mailbox.send(new Mailbox.Letter(discoveryTopic, discovery.toString(), true));
        mailbox.send(new Mailbox.Letter(bridge.topic("availability"), "online", true));
        announcedOn = mailbox.connections();
        lastStates = "";
      }
      publish(snapshot, now);
      fault = null;
    } catch (DeviceException | Refusal e) {
      fault = Message.of("link.home_assistant_down", String.valueOf(e.getMessage()));
    }
  }

  public Optional<Message> fault() {
    return Optional.ofNullable(fault);
  }

  @Override
  public void close() {
    mailbox.close();
  }

  private void publish(Snapshot snapshot, Instant now) throws DeviceException {
    if (!snapshot.jobShares().equals(countedAt)) {
      kwh = kwhByAppliance.get();
      countedAt = snapshot.jobShares();
    }
    String states = States.of(snapshot, kwh, now).toString();
    if (!states.equals(lastStates)) {
      mailbox.send(new Mailbox.Letter(bridge.topic("state"), states, true));
      lastStates = states;
    }
  }

  private void read(Mailbox.Letter letter, Snapshot snapshot, Instant now) throws DeviceException {
    try {
      if (letter.topic().equals(bridge.prefix() + "/status")) {
        announcedOn = letter.payload().equals("online") ? -1 : announcedOn;
      } else if (letter.topic().equals(discoveryTopic)) {
        removeWhatIsGone(letter);
      } else if (!letter.retained()) {
        // The reply shows in the next states.
        var unused = inbox.command(command(letter, snapshot, now));
        lastStates = "";
      }
    } catch (IllegalArgumentException | BadInput e) {
      LOG.warn("{}: {}", letter.topic(), e.getMessage());
    }
  }

  /**
   * The broker still holds an earlier config's entities. Each is removed by sending it once with
   * only its platform.
   */
  private void removeWhatIsGone(Mailbox.Letter earlier) throws DeviceException {
    if (earlier.retained()) {
      ObjectNode farewell = discovery.deepCopy();
      Json.parse(earlier.payload())
          .node()
          .path("components")
          .forEachEntry(
              (id, entity) ->
                  farewell
                      .withObjectProperty("components")
                      .putIfAbsent(
                          id, Json.object().put("platform", entity.path("platform").asText())));
      if (!farewell.equals(discovery)) {
        mailbox.send(new Mailbox.Letter(discoveryTopic, farewell.toString(), false));
        // Home Assistant then wants the config once more without them.
        announcedOn = -1;
      }
    }
  }

  private Command command(Mailbox.Letter letter, Snapshot snapshot, Instant now) {
    String[] steps = letter.topic().split("/", -1);
    if (steps.length == 3) {
      return new Command.Away(
          now.plusSeconds(
              Math.round(
                  86_400
                      * Quantities.in(
                          letter.payload(), "", Message.of("expected.number_days"), 0, 366))));
    }
    String name =
        home.equipment().stream()
            .map(Equipment::name)
            .filter(each -> Bridge.key(home, each).equals(steps[1]))
            .findFirst()
            .orElseThrow();
    Optional<Job> next = snapshot.nextJob(name).map(JobReport::job);
    return switch (steps[2]) {
      case "boost" -> new Command.Boost(name);
      case "run_now" -> new Command.RunAppliance(name);
      default -> {
        LocalTime time = ClockWords.time(letter.payload());
        yield next.<Command>map(
                job ->
                    new Command.ReadyBy(
                        job.id(),
                        Times.next(time, Times.later(now, job.window().notBefore()), home.zone())))
            .orElse(
                new Command.Ask(
                    new JobRequest(
                        name, null, Times.next(time, now, home.zone()), null, null, null)));
      }
    };
  }
}
