package energy.lull.drivers.meterport;

import energy.lull.drivers.Quantity;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The entries of a frame's GetList responses, with the quirks of the meters that send them. */
final class SmlValueList {
  private static final int GET_LIST_RESPONSE = 0x0701;
  private static final int ENTRIES = 4;

  // An entry's time is never read, so it does not matter that Holley sends it in another form.
  private static final int CODE = 0;
  private static final int STATUS = 1;
  private static final int UNIT = 3;
  private static final int SCALER = 4;
  private static final int VALUE = 5;

  private static final String SERIAL_NUMBER = "0100600100ff";
  private static final String IMPORT_COUNTER = "0100010800ff";
  private static final String SIGNED_POWER = "0100100700ff";
  private static final String ABSOLUTE_POWER = "01000f0700ff";
  private static final Pattern PRESENT_VALUE = Pattern.compile("0100..0[78]..ff");
  private static final Pattern DZG = Pattern.compile("0a01445a47(.{10})");
  private static final int EXPORTING_BIT = 5;

  private final List<SmlItem> entries;
  private final boolean mislabelsPower;
  private final boolean exporting;

  private SmlValueList(List<SmlItem> entries) {
    this.entries = entries;
    mislabelsPower = field(SERIAL_NUMBER, VALUE) instanceof SmlItem.Octets id && isFaultyDvs74(id);
    exporting =
        field(IMPORT_COUNTER, STATUS) instanceof SmlItem.Whole status
            && status.value().testBit(EXPORTING_BIT);
  }

  static Map<Quantity, Double> readings(List<SmlItem> bodies) throws BadTelegram {
    return new SmlValueList(
            bodies.stream()
                .filter(body -> body.at(0).is(GET_LIST_RESPONSE))
                .flatMap(body -> body.at(1).at(ENTRIES).items().stream())
                .toList())
        .registers()
        .readings();
  }

  private Registers registers() throws BadTelegram {
    Registers registers = new Registers();
    for (SmlItem each : entries) {
      Registers.Unit unit = unit(each.at(UNIT));
      if (unit != null
          && each.at(CODE) instanceof SmlItem.Octets code
          && PRESENT_VALUE.matcher(code.hex()).matches()
          && each.at(VALUE) instanceof SmlItem.Whole value) {
        registers.put(
            HexFormat.fromHexDigits(code.hex(), 4, 6),
            HexFormat.fromHexDigits(code.hex(), 6, 8),
            HexFormat.fromHexDigits(code.hex(), 8, 10),
            unit,
            new BigDecimal(meant(code.hex(), value), -scaler(each.at(SCALER))));
      }
    }
    return registers;
  }

  private BigInteger meant(String code, SmlItem.Whole sent) {
    if (mislabelsPower && code.equals(SIGNED_POWER) && sent.width() <= 2) {
      return sent.unsigned();
    }
    // An eHZ that sends power without a sign has the direction in its counter's status.
    return exporting && code.equals(ABSOLUTE_POWER) ? sent.value().abs().negate() : sent.value();
  }

  private SmlItem field(String code, int index) {
    return entries.stream()
        .filter(each -> each.at(CODE).equals(new SmlItem.Octets(code)))
        .map(each -> each.at(index))
        .findFirst()
        .orElse(SmlItem.Octets.ABSENT);
  }

  /** These mark an unsigned power of two bytes as signed, so that 400 W would read as -255 W. */
  private static boolean isFaultyDvs74(SmlItem.Octets id) {
    Matcher dzg = DZG.matcher(id.hex());
    long serial = dzg.matches() ? Long.parseLong(dzg.group(1), 16) : 0;
    return (serial >= 42_000_000 && serial < 49_000_000)
        || (serial >= 55_000_000 && serial < 59_000_000);
  }

  private static int scaler(SmlItem item) throws BadTelegram {
    if (!(item instanceof SmlItem.Whole scaler)) {
      return 0;
    }
    if (scaler.value().bitLength() >= Byte.SIZE) {
      throw new BadTelegram(Fault.MALFORMED);
    }
    return scaler.value().intValue();
  }

  private static Registers.@Nullable Unit unit(SmlItem code) {
    if (code.is(27)) {
      return Registers.Unit.WATT;
    }
    if (code.is(30)) {
      return Registers.Unit.WATT_HOUR;
    }
    return code.is(33) ? Registers.Unit.AMPERE : null;
  }
}
