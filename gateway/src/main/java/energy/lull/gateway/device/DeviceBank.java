package energy.lull.gateway.device;

import static java.util.Objects.requireNonNull;

import energy.lull.drivers.Device;
import energy.lull.drivers.Power;
import energy.lull.drivers.Wiring;
import energy.lull.gateway.control.port.Devices;
import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Generation;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.SetPoint;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The devices of a home. Each has a thread of its own, so that a dead one stalls no other. */
public final class DeviceBank implements Devices, AutoCloseable {
  private static final Set<Wiring.Trait> VIRTUAL =
      Set.of(Wiring.Trait.SWITCH, Wiring.Trait.ADJUSTABLE, Wiring.Trait.VIRTUAL);

  private static final Duration WATCH_EVERY = Duration.ofSeconds(10);

  private final Map<String, Connector> connectors = new HashMap<>();
  private final List<Lines.Worker> own = new ArrayList<>();
  private final List<Future<?>> polls = new ArrayList<>();

  private final Map<String, LimiterConnector> limiters = new HashMap<>();

  private DeviceBank() {}

  /**
   * The configured devices. The virtual ones come from {@code virtual}. A home that only watches
   * switches those in place of its real ones, which it reads.
   */
  public static DeviceBank threaded(
      Home home,
      Hardware hardware,
      Lines lines,
      DeviceNotes notes,
      Function<String, Device> virtual,
      Inbox inbox) {
    DeviceBank bank = new DeviceBank();
    lines.keepOnly(
        hardware.blocks().entrySet().stream()
            .filter(line -> !home.watchOnly() || !line.getKey().is(Wiring.Trait.SWITCH))
            .map(Map.Entry::getValue)
            .toList());
    notes.follow(
        hardware.sensors().stream()
            .map(sensor -> sensor.wiring().address())
            .collect(Collectors.toSet()));
    Map<Wiring, Lines.Worker> workers = new HashMap<>();
    BiFunction<String, Wiring, Lines.Worker> workerOf =
        (name, wiring) ->
            workers.computeIfAbsent(
                wiring,
                any ->
                    Optional.ofNullable(hardware.blocks().get(wiring))
                        .map(block -> lines.of(block, name, wiring, notes))
                        .orElseGet(() -> bank.hire(name, wiring, notes)));
    for (Equipment appliance : home.equipment()) {
      Wiring configured = requireNonNull(hardware.switches().get(appliance.name()));
      Wiring wiring =
          home.watchOnly() || configured.is(Wiring.Trait.VIRTUAL)
              ? virtual(appliance, virtual)
              : configured;
      Lines.Worker worker = workerOf.apply(appliance.name(), wiring);
      bank.connectors.put(
          appliance.name(),
          new Connector(appliance, wiring, worker.handle(), worker.thread(), inbox));
      // Reading an output line would claim and drive it.
      if (home.watchOnly()
          && !configured.is(Wiring.Trait.VIRTUAL)
          && !configured.is(Wiring.Trait.EXCLUSIVE)) {
        Lines.Worker real = workerOf.apply(appliance.name(), configured);
        bank.polls.add(
            real.thread()
                .scheduleWithFixedDelay(
                    () -> watch(appliance, real.handle(), inbox),
                    0,
                    WATCH_EVERY.toMillis(),
                    TimeUnit.MILLISECONDS));
      }
    }
    for (SensorBinding sensor : hardware.sensors()) {
      if (home.watchOnly()
          && sensor.wiring().is(Wiring.Trait.SWITCH)
          && sensor.wiring().is(Wiring.Trait.EXCLUSIVE)) {
        continue;
      }
      Lines.Worker worker = workerOf.apply(sensor.source(), sensor.wiring());
      Poll poll =
          new Poll(
              sensor,
              worker.handle(),
              sensor.wiring().is(Wiring.Trait.SWITCH)
                  && sensor.wiring().equals(hardware.switches().get(sensor.source())),
              home.site().generation().solarMeters().contains(sensor.source()),
              inbox);
      bank.polls.add(
          worker
              .thread()
              .scheduleWithFixedDelay(
                  poll, 0, sensor.pollEvery().toMillis(), TimeUnit.MILLISECONDS));
    }
    for (Generation.Limiter limiter : home.site().generation().limiters()) {
      Lines.Worker worker =
          workerOf.apply(
              limiter.source(),
              hardware
                  .sensorOf(limiter.source())
                  .orElseGet(() -> virtual(limiter.source(), virtual)));
      bank.limiters.put(
          limiter.source(),
          new LimiterConnector(limiter.source(), worker.handle(), worker.thread(), inbox));
    }
    return bank;
  }

  /** Devices that answer at once, on the caller's thread, for a simulation. */
  public static DeviceBank inline(
      Home home, Function<String, Device> devices, InstantSource clock, Inbox inbox) {
    DeviceNotes notes = new DeviceNotes(clock);
    return inline(
        home,
        name ->
            new Handle(
                home.named(name)
                    .map(each -> virtual(each, devices))
                    .orElseGet(() -> virtual(name, devices)),
                notes),
        inbox);
  }

  /** The same for any devices, by the name of an appliance or a solar meter. */
  static DeviceBank inline(Home home, Function<String, Handle> handles, Inbox inbox) {
    DeviceBank bank = new DeviceBank();
    for (Equipment appliance : home.equipment()) {
      Handle handle = handles.apply(appliance.name());
      bank.connectors.put(
          appliance.name(),
          new Connector(appliance, handle.wiring(), handle, Runnable::run, inbox));
    }
    for (Generation.Limiter limiter : home.site().generation().limiters()) {
      bank.limiters.put(
          limiter.source(),
          new LimiterConnector(
              limiter.source(), handles.apply(limiter.source()), Runnable::run, inbox));
    }
    return bank;
  }

  @Override
  public void read(String appliance) {
    connector(appliance).read();
  }

  @Override
  public void ensure(String appliance, SetPoint output, boolean lapses) {
    connector(appliance).ensure(output, lapses);
  }

  @Override
  public void keepOff(String appliance, boolean lapses) {
    connector(appliance).keepOff(lapses);
  }

  @Override
  public void renew(String appliance, SetPoint output, boolean lapses) {
    connector(appliance).renew(output, lapses);
  }

  @Override
  public void limitExport(String source, @Nullable Power most) {
    requireNonNull(limiters.get(source)).limit(most);
  }

  @Override
  public boolean canLapse(String appliance) {
    return connector(appliance).canLapse();
  }

  @Override
  public boolean isLine(String appliance) {
    return connector(appliance).isLine();
  }

  @Override
  public void close() {
    polls.forEach(poll -> poll.cancel(false));
    own.forEach(Lines.Worker::close);
  }

  private static void watch(Equipment appliance, Handle handle, Inbox inbox) {
    DeviceCall read = () -> inbox.deviceWatched(appliance.name(), handle.output(appliance), null);
    read.attempt().ifPresent(fault -> inbox.deviceWatched(appliance.name(), null, fault));
  }

  private Connector connector(String appliance) {
    return requireNonNull(connectors.get(appliance));
  }

  private Lines.Worker hire(String name, Wiring wiring, DeviceNotes notes) {
    Lines.Worker worker = Lines.Worker.of(name, wiring, notes);
    own.add(worker);
    return worker;
  }

  private static Wiring virtual(Equipment appliance, Function<String, Device> devices) {

    return new Wiring(
        "virtual",
        appliance.takesModes() ? Set.of(Wiring.Trait.HOLDS, Wiring.Trait.VIRTUAL) : VIRTUAL,
        Set.of(),
        on -> devices.apply(appliance.name()));
  }

  private static Wiring virtual(String solarMeter, Function<String, Device> devices) {
    return new Wiring(
        "virtual",
        Set.of(Wiring.Trait.LIMITS_FEED_IN, Wiring.Trait.VIRTUAL),
        Set.of(),
        on -> devices.apply(solarMeter));
  }
}
