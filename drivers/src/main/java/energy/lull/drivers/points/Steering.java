package energy.lull.drivers.points;

import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The modes of a device's battery, and those of its export limit. */
public final class Steering {
  public static final Steering NONE = new Steering(null, null);

  private final @Nullable Modes battery;
  private final @Nullable Modes exportLimit;

  Steering(@Nullable Modes battery, @Nullable Modes exportLimit) {
    this.battery = battery;
    this.exportLimit = exportLimit;
  }

  /** All that may be sent, for a transport to check. */
  public Stream<Message> messages() {
    return all().flatMap(Modes::allSteps).map(Step::message);
  }

  Optional<Modes> battery() {
    return Optional.ofNullable(battery);
  }

  Optional<Modes> exportLimit() {
    return Optional.ofNullable(exportLimit);
  }

  Stream<Modes> all() {
    return Stream.concat(Stream.ofNullable(battery), Stream.ofNullable(exportLimit));
  }

  boolean isEmpty() {
    return battery == null && exportLimit == null;
  }
}
