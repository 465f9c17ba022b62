package energy.lull.drivers.modbus;

import static java.util.Objects.requireNonNull;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.points.Layout;
import energy.lull.drivers.points.Message;
import energy.lull.drivers.points.Payload;
import energy.lull.drivers.points.PolledLink;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Reads and writes one device's {@link Formula}s. */
final class ModbusLink extends PolledLink {
  private final UnaryOperator<String> place;
  private final Registers registers;
  private final Locator locator;
  private final Map<String, Formula> formulas = new HashMap<>();
  private final Set<String> withoutValue = new HashSet<>();

  ModbusLink(Layout layout, UnaryOperator<String> place, Registers registers, List<Integer> units) {
    super(layout);
    this.place = place;
    this.registers = registers;
    locator =
        new Locator(
            registers,
            units,
            measuredAt().stream()
                .flatMap(at -> formula(at).terms().get(0).place().points().stream())
                .toList());
  }

  @Override
  protected String place(String at) {
    return place.apply(at);
  }

  @Override
  protected String fetch(String at) throws DeviceException {
    return requireNonNull(fetchAll(List.of(at)).get(at));
  }

  @Override
  protected Map<String, String> fetchAll(List<String> addresses) throws DeviceException {
    try {
      Map<Place, Located> located = new HashMap<>();
      for (Place each : addresses.stream().flatMap(at -> formula(at).places()).toList()) {
        locator.locate(each).ifPresent(found -> located.put(each, found));
      }
      if (located.isEmpty()) {
        locator.forget();
      }
      Registers.Words words =
          registers.readAll(
              located.values().stream()
                  .flatMap(each -> each.spans().stream())
                  .collect(Collectors.toSet()));
      Map<String, String> texts = new HashMap<>();
      for (String at : addresses) {
        Formula.Reading reading =
            formula(at)
                .value(
                    each ->
                        Optional.ofNullable(located.get(each))
                            .map(found -> found.in(words, each.mask()))
                            .orElse(Formula.Reading.ABSENT));
        texts.put(at, reading.text());
        withoutValue.remove(at);
        if (reading.number().isEmpty() && !reading.equals(Formula.Reading.ABSENT)) {
          withoutValue.add(at);
        }
      }
      return texts;
    } catch (BusFault e) {
      throw e.at(
          place(addresses.get(0))
              + (addresses.size() > 1 && e.kind == BusFault.Kind.REFUSED
                  ? " or another of its registers"
                  : ""));
    }
  }

  @Override
  protected boolean meansNoValue(String at, Payload payload) {
    return withoutValue.contains(at);
  }

  @Override
  public void send(Message message) throws DeviceException {
    double value = Double.parseDouble(message.payload());
    Place target = formula(message.at()).plain().orElseThrow();
    try {
      Located found =
          locator.locateForWriting(target).orElseThrow(() -> lacks(message, "SunSpec model"));
      Span span = found.cell().span(found.unit());
      if (span.isBits()) {
        registers.writeCoil(span, value != 0);
        return;
      }
      int exponent =
          found.factor() == null
              ? 0
              : found
                  .exponent(registers.readAll(Set.copyOf(found.spans())))
                  .orElseThrow(() -> lacks(message, "scale factor"));
      registers.write(
          span, found.cell().encode(value / Math.pow(10, exponent)), target.function16());
    } catch (BusFault e) {
      throw e.at(place(message.at()));
    }
  }

  @Override
  public void close() {
    registers.close();
  }

  private DeviceException lacks(Message message, String what) {
    return new DeviceException(
        place(message.at()) + " cannot be written, since the device has no " + what + " for it");
  }

  private Formula formula(String at) {
    return formulas.computeIfAbsent(at, Formula::parse);
  }
}
