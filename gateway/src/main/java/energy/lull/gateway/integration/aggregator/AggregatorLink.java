package energy.lull.gateway.integration.aggregator;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.mqtt.Mailbox;
import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Carries the home's end of the link over its broker. It blocks, so it needs a thread of its own.
 */
public final class AggregatorLink implements AutoCloseable {
  private static final Duration FIRST_RETRY = Duration.ofSeconds(1);
  private static final Duration LONGEST_RETRY = Duration.ofMinutes(2);

  private final String topic;
  private final Mailbox mailbox;
  private final HomeEnd end;
  private long connection;
  private Instant retryAt = Instant.MIN;
  private Duration retry = FIRST_RETRY;
  private volatile @Nullable Message fault;

  public AggregatorLink(Membership membership, byte[] secret, Inbox inbox) {
    topic = Topics.fromHome(membership.home);
    mailbox = new Mailbox(membership.broker, Set.of(Topics.toHome(membership.home)), null);
    end = new HomeEnd(membership, secret, inbox);
  }

  public void exchange(Supplier<Snapshot> snapshots, Instant now) {
    if (now.isBefore(retryAt) && now.plus(LONGEST_RETRY).plus(LONGEST_RETRY).isAfter(retryAt)) {
      return;
    }
    try {
      List<String> arrived =
          mailbox.collect().stream()
              .filter(letter -> !letter.retained())
              .map(Mailbox.Letter::payload)
              .toList();
      if (connection != mailbox.connections()) {
        connection = mailbox.connections();
        end.reconnected();
      }
      for (Envelope message : end.exchange(arrived, snapshots.get(), now)) {
        mailbox.send(new Mailbox.Letter(topic, message.text(), false));
      }
      fault = null;
      retry = FIRST_RETRY;
    } catch (DeviceException e) {
      fault = Message.of("link.aggregator_down", String.valueOf(e.getMessage()));
      // Thousands of homes lose a broker at the same moment, and must not all reconnect at once.
      retryAt = now.plus(retry).plusMillis(ThreadLocalRandom.current().nextLong(retry.toMillis()));
      retry = Collections.min(List.of(retry.multipliedBy(2), LONGEST_RETRY));
    }
  }

  public Optional<Message> fault() {
    return Optional.ofNullable(fault);
  }

  @Override
  public void close() {
    mailbox.close();
  }
}
