package energy.lull.gateway.control;

import energy.lull.gateway.control.actuation.Mode;
import energy.lull.gateway.control.port.Event;
import energy.lull.gateway.control.port.Refusal;
import energy.lull.gateway.control.port.Signals;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.rules.metering.Reading;
import energy.lull.gateway.text.Message;
import java.time.Instant;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The tick's first step: hands each event from the inbox to the part that it concerns. */
final class Intake {
  private final Parts parts;

  /** A utility's signals wait here while the clock is untrusted. */
  private @Nullable Signals signals;

  Intake(Parts parts) {
    this.parts = parts;
  }

  void read(Event event, Mode mode, Instant now) {
    if (event instanceof Event.DeviceRead reading) {
      parts.changes.showIf(parts.actuators.read(reading, parts.clock.latest(), mode));
    } else if (event instanceof Event.DeviceWatched seen) {
      parts.changes.showIf(parts.actuators.watched(seen));
    } else if (event instanceof Event.ExportLimited answer) {
      if (parts.export.answered(answer)) {
        parts.changes.show();
        parts.publisher.note(
            new Event.SensorFault(
                answer.source() + " limit",
                answer.fault() == null
                    ? null
                    : Message.of("warning.export_limit", answer.source(), answer.fault())));
      }
    } else if (event instanceof Event.DeviceFailed failure) {
      parts.changes.showIf(parts.actuators.failed(failure));
    } else {
      parts.changes.show();
      readOther(event, mode == Mode.IN_CONTROL, now);
    }
  }

  /** Acts on the utility's latest signals. It needs a clock that is trusted. */
  void followSignals(Instant now) {
    if (signals != null) {
      parts.demandResponse.follow(signals, now);
      if (parts.prices.follow(signals, now)) {
        parts.changes.repriced();
      }
      signals = null;
    }
  }

  /** Takes over the device states and readings of the previous config's loop. */
  void carryOn(Snapshot earlier, Function<String, Optional<String>> unchanged, Instant now) {
    Set<String> changed =
        parts.home.equipment().stream()
            .map(Equipment::name)
            .collect(Collectors.toCollection(HashSet::new));
    for (Snapshot.DeviceStatus device : earlier.devices()) {
      unchanged
          .apply(device.appliance())
          .ifPresent(
              name -> {
                changed.remove(name);
                Optional.ofNullable(device.steered())
                    .ifPresent(parts.actuators.actuator(name)::assume);
              });
    }
    changed.forEach(name -> parts.actuators.actuator(name).outage().forgetRecord());
    for (Reading reading : earlier.readings()) {
      unchanged
          .apply(reading.source())
          .filter(any -> reading.isFresh(now))
          .ifPresent(
              name ->
                  parts.readings.take(
                      name,
                      Map.of(reading.quantity(), reading.value()),
                      reading.goodFor(),
                      reading.at()));
    }
  }

  /** What is stored is dated by the last trusted time, since {@code now} may be wrong. */
  private void readOther(Event event, boolean inControl, Instant now) {
    if (event instanceof Event.Measured measured) {
      parts.readings.take(measured.source(), measured.values(), measured.goodFor(), now);
      if (inControl) {
        parts.triggers.measured(measured.source(), measured.values(), now);
      }
    } else if (event instanceof Event.SensorFault fault) {
      parts.publisher.note(fault);
    } else if (event instanceof Event.ClockConfirmed) {
      parts.clock.setConfirmed(true);
    } else if (event instanceof Event.PricesArrived arrived
        && parts.prices.learn(arrived.prices(), parts.clock.latest())) {
      parts.ledger.correct(parts.clock.latest());
      parts.changes.repriced();
    } else if (event instanceof Event.WeatherArrived weather
        && parts.history.expect(weather.points(), parts.clock.latest())) {
      parts.changes.repriced();
    } else if (event instanceof Event.SignalsArrived arrived) {
      signals = arrived.signals();
    } else if (event instanceof Event.FeedsPolled polled) {
      parts.publisher.note(polled);
    } else if (event instanceof Event.Solved solved) {
      solved.takeUp().run();
    } else if (event instanceof Event.Request request && inControl) {
      parts.planning.hurry();
      parts.requests.follow(request, now);
    } else if (event instanceof Event.Request request) {
      Message cause =
          Objects.requireNonNullElse(parts.clock.fault(), Message.of("refusal.stopping"));
      request.reply().completeExceptionally(new Refusal(Refusal.Kind.UNAVAILABLE, cause));
    }
  }
}
