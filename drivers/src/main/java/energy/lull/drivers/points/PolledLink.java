package energy.lull.drivers.points;

import static java.util.Objects.requireNonNull;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Quantity;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A link on which each value is fetched. */
public abstract class PolledLink implements Link {
  protected final Layout layout;

  protected PolledLink(Layout layout) {
    this.layout = layout;
  }

  protected abstract String fetch(String at) throws DeviceException;

  /** A transport that can fetch several values with one request does so here. */
  protected Map<String, String> fetchAll(List<String> addresses) throws DeviceException {
    Map<String, String> texts = new HashMap<>();
    for (String at : addresses) {
      texts.put(at, fetch(at));
    }
    return texts;
  }

  /** An address in words, without secrets. */
  protected abstract String place(String at);

  /**
   * Whether this is the transport's mark for a measurement that is missing. It is not asked of a
   * state or a set point, where the same number may mean "on" or "no limit".
   */
  protected boolean meansNoValue(String at, Payload payload) {
    return false;
  }

  @Override
  public final double valueOf(List<Source> sources) throws DeviceException {
    String complaint = "";
    for (Source source : sources) {
      Payload payload = new Payload(fetch(source.at()));
      Optional<Double> value = source.in(payload);
      if (value.isPresent()) {
        return value.get();
      }
      complaint = place(source.at()) + " " + source.complaint(payload);
    }
    throw new DeviceException(complaint);
  }

  @Override
  public final Optional<Double> valueIfAny(List<Source> sources) throws DeviceException {
    for (Source source : sources) {
      Optional<Double> value = source.in(new Payload(fetch(source.at())));
      if (value.isPresent()) {
        return value;
      }
    }
    return Optional.empty();
  }

  /** Models of one family differ in what they measure, so a value that is missing is left out. */
  @Override
  public Map<Quantity, Double> read() throws DeviceException {
    Map<Quantity, Double> values = new EnumMap<>(Quantity.class);
    Map<String, Payload> payloads = new HashMap<>();
    Map<String, String> texts = fetchAll(measuredAt());
    for (String at : measuredAt()) {
      Payload payload = new Payload(requireNonNull(texts.get(at)));
      payloads.put(at, payload);
      boolean noValue = meansNoValue(at, payload);
      layout
          .measured(at, payload)
          .forEach(
              (quantity, value) -> {
                // A contact is a state, whose 'on' and 'off' may be any number.
                if (!noValue || quantity == Quantity.CONTACT) {
                  values.putIfAbsent(quantity, value);
                }
              });
    }
    if (values.isEmpty() && layout.state().isEmpty()) {
      // For a device that is only a sensor, having no value at all is a fault.
      List<Source> first = layout.measures().values().iterator().next();
      Source source = first.get(first.size() - 1);
      throw new DeviceException(complaint(source, requireNonNull(payloads.get(source.at()))));
    }
    return values;
  }

  protected final List<String> measuredAt() {
    return layout.measures().values().stream()
        .flatMap(List::stream)
        .map(Source::at)
        .distinct()
        .toList();
  }

  private String complaint(Source measurement, Payload payload) {
    return place(measurement.at())
        + " "
        + (meansNoValue(measurement.at(), payload)
            ? "reads "
                + Values.quote(payload.text())
                + ", which means that it has no value; unless the device is asleep, check that it measures this, and the register's number and type"
            : measurement.complaint(payload));
  }
}
