package energy.lull.gateway.web.server;

import energy.lull.gateway.config.Config;
import energy.lull.gateway.config.ConfigFile;
import energy.lull.gateway.control.port.Command;
import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.control.port.Refusal;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.control.port.Ticket;
import energy.lull.gateway.persistence.Archive;
import energy.lull.gateway.persistence.Backup;
import energy.lull.gateway.rules.schedule.Timetable;
import energy.lull.gateway.text.Message;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The gateway as a route sees it. Its loop is made anew whenever the config changes. */
public interface Gateway {
  /** How long a request waits for the loop. */
  Duration PATIENCE = Duration.ofSeconds(20);

  /** The loop that runs one config. */
  record Running(
      Config config,
      Supplier<Snapshot> snapshots,
      Inbox inbox,
      InstantSource clock,
      Archive archive) {}

  /** Nothing before set-up. */
  Optional<Running> running();

  ConfigFile configFile();

  /** Whether its time and its devices are simulated. It then contacts no outside service. */
  boolean isDemo();

  /** A folder for files that live as long as a request. */
  Path scratch();

  /** What is wrong outside the loop. */
  List<Message> faults();

  /**
   * What the last edit of the config has done that its author may not expect, for a while after it.
   */
  List<String> editNotes();

  /** Whether what is shown is from a loop that has ended, or one that has no plan yet. */
  boolean isChanging();

  /** Waits until the loop runs the config file as it is now. */
  void catchUp() throws InterruptedException;

  /** Puts a backup's config and database in place of the present ones. */
  void restore(Backup backup) throws InterruptedException;

  default Running loop() {
    return running()
        .orElseThrow(() -> new Refusal(Refusal.Kind.UNAVAILABLE, Message.of("refusal.not_set_up")));
  }

  default Snapshot snapshot() {
    return loop().snapshots().get();
  }

  /** Refuses until there is a plan. */
  default Timetable timetable() {
    return Optional.ofNullable(snapshot().timetable())
        .orElseThrow(() -> new Refusal(Refusal.Kind.UNAVAILABLE, Message.of("plan.none_yet")));
  }

  default Instant now() {
    return loop().clock().instant();
  }

  default List<Message> warnings() {
    return Stream.of(faults(), snapshot().warnings(), loop().config().doubts())
        .flatMap(List::stream)
        .toList();
  }

  default String follow(Command command) throws InterruptedException {
    return ask(inbox -> inbox.command(command));
  }

  /**
   * Puts a request to the loop, and returns once the snapshot shows its effect. One that meets a
   * change of config is put to the next loop. One that is refused as busy has had no effect.
   */
  default <T> T ask(Function<Inbox, Ticket<T>> request) throws InterruptedException {
    long end = System.nanoTime() + PATIENCE.toNanos();
    while (true) {
      Inbox inbox = loop().inbox();
      Ticket<T> ticket = request.apply(inbox);
      try {
        T reply = awaitReply(ticket, end);
        while (isChanging() && System.nanoTime() < end) {
          Thread.sleep(20);
        }
        return reply;
      } catch (Refusal refusal) {
        if (refusal.kind() != Refusal.Kind.UNAVAILABLE
            || !inbox.isClosed()
            || !ticket.withdraw()
            || System.nanoTime() > end) {
          throw refusal;
        }
        Thread.sleep(20);
      }
    }
  }

  static Refusal busy() {
    return new Refusal(Refusal.Kind.UNAVAILABLE, Message.of("refusal.busy"));
  }

  private static <T> T awaitReply(Ticket<T> ticket, long end) throws InterruptedException {
    try {
      try {
        return ticket.get(end - System.nanoTime(), TimeUnit.NANOSECONDS);
      } catch (TimeoutException late) {
        if (ticket.withdraw()) {
          throw busy();
        }
        return ticket.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof Refusal refusal ? refusal : new IllegalStateException(e);
    } catch (TimeoutException e) {
      throw new Refusal(Refusal.Kind.UNAVAILABLE, Message.of("refusal.plan_not_ready"));
    }
  }
}
