package energy.lull.gateway.faults;

import energy.lull.gateway.model.time.Times;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.stream.IntStream;

/** True time, what is due in it, and a record of what has happened. */
final class Agenda {
  private static final int REMEMBERED = Integer.getInteger("lull.events", 80);

  final Random random;

  private final PriorityQueue<Entry> due =
      new PriorityQueue<>(Comparator.comparing(Entry::at).thenComparing(Entry::order));
  private final Deque<String> story = new ArrayDeque<>();
  private Instant now;
  private Instant toldAt = Instant.EPOCH;
  private long order;
  private long fingerprint;

  private record Entry(Instant at, long order, Runnable action) {}

  Agenda(Random random, Instant start) {
    this.random = random;
    now = start;
  }

  Instant now() {
    return now;
  }

  long since(Instant time) {
    return Duration.between(time, now).toSeconds();
  }

  void after(long seconds, Runnable action) {
    due.add(new Entry(now.plusSeconds(seconds), order++, action));
  }

  /** Makes sure that there is a step then. */
  void wakeAfter(long seconds) {
    after(seconds, () -> {});
  }

  void wakeEachSecond(int seconds) {
    IntStream.rangeClosed(1, seconds).forEach(this::wakeAfter);
  }

  /** Again and again, at random, so many times a day on average. */
  void often(double perDay, Runnable action) {
    if (perDay > 0) {
      after(
          1 + (long) (random.nextExponential() * 86_400 / perDay),
          () -> {
            action.run();
            often(perDay, action);
          });
    }
  }

  /** As likely between 1 and 10 as between 10 and 100. */
  int span(int least, int most) {
    return (int) (least * Math.pow((double) most / least, random.nextDouble()));
  }

  boolean chance(double share) {
    return random.nextDouble() < share;
  }

  <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  Instant next(Instant latest) {
    return due.isEmpty() ? latest : Times.earlier(due.element().at(), latest);
  }

  void moveTo(Instant time) {
    now = time;
  }

  void runDue() {
    while (!due.isEmpty() && !due.element().at().isAfter(now)) {
      due.remove().action().run();
    }
  }

  void tell(String event) {
    toldAt = now;
    story.add(now + " " + event);
    fingerprint = 31 * fingerprint + story.getLast().hashCode();
    if (story.size() > REMEMBERED) {
      story.remove();
    }
  }

  Instant toldAt() {
    return toldAt;
  }

  String story() {
    return String.join("\n", story);
  }

  /** It stands for all that has been told. */
  long fingerprint() {
    return fingerprint;
  }
}
