package energy.lull.gateway.faults;

import energy.lull.gateway.config.Config;
import energy.lull.gateway.control.Controller;
import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.device.WiredDevices;
import energy.lull.gateway.integration.aggregator.BrokerlessLink;
import energy.lull.gateway.integration.aggregator.Envelope;
import energy.lull.gateway.persistence.SqliteJournal;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** One process of the gateway, from its start to its end: the real loop, link and database. */
final class Life {
  final Inbox inbox = new Inbox();

  private final Agenda agenda;
  private final SqliteJournal journal;
  private final Controller controller;
  private final BrokerlessLink link;
  private int stepsLeft = Integer.MAX_VALUE;
  private boolean over;

  /** The process dies between two of its steps. */
  static final class Killed extends Error {
    Killed() {
      super(null, null, false, false);
    }
  }

  Life(Config config, Path database, List<Plug> plugs, Agenda agenda) {
    this.agenda = agenda;

    journal = SqliteJournal.open(database, false);
    WiredDevices devices = new WiredDevices();
    plugs.forEach(
        plug -> devices.add(plug.equipment, plug.wiring(), errand -> send(plug, errand), inbox));
    controller =
        new Controller(
            config.home(),
            config.tariff(),
            mortal(journal),
            devices,
            inbox,
            task -> {
              if (agenda.chance(0.1)) {
                agenda.after(agenda.span(1, 20), task);
              } else {
                task.run();
              }
            });
    link = new BrokerlessLink(config.links().aggregator(), new byte[32], inbox);
  }

  Controller controller() {
    return controller;
  }

  /** It will die within its next few steps that touch the disk or a device. */
  void doom() {
    stepsLeft = Math.min(stepsLeft, agenda.span(1, 40));
  }

  /** Returns what it sends to the aggregator. */
  List<Envelope> tick(Instant clock, List<String> arrived) {
    List<Envelope> sent = new ArrayList<>();
    if (!arrived.isEmpty()) {
      sent.addAll(link.exchange(arrived, controller.snapshot(), clock));
    }
    int ticks = 0;
    do {
      controller.tick(clock);
      if (++ticks > 200) {
        throw new AssertionError("the loop does not come to rest");
      }
    } while (!inbox.isEmpty());
    sent.addAll(link.exchange(List.of(), controller.snapshot(), clock));
    return sent;
  }

  void end() {
    over = true;
    journal.close();
  }

  private void send(Plug plug, Runnable errand) {
    int lag = plug.lag();
    if (lag == 0) {
      long told = plug.commands();
      errand.run();
      if (plug.commands() > told) {
        step();
      }
    } else {
      agenda.after(
          lag,
          () -> {
            if (!over) {
              errand.run();
            }
          });
    }
  }

  /** A commit with nothing to write is no step, or every kill would hit an idle tick. */
  private Journal mortal(Journal real) {
    AtomicBoolean written = new AtomicBoolean();
    return (Journal)
        Proxy.newProxyInstance(
            Journal.class.getClassLoader(),
            new Class<?>[] {Journal.class},
            (proxy, method, args) -> {
              boolean counts = method.getName().equals("commit") && written.getAndSet(false);
              written.compareAndSet(false, method.getName().equals("save"));
              try {
                if (counts) {
                  step();
                }
                Object result = method.invoke(real, args);
                if (counts) {
                  step();
                }
                return result;
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            });
  }

  private void step() {
    if (--stepsLeft == 0) {
      throw new Killed();
    }
  }
}
