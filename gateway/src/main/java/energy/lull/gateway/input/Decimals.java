package energy.lull.gateway.input;

import energy.lull.gateway.text.BadInput;
import java.math.BigDecimal;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The numbers of one column. Which mark is the decimal one is settled for the column as a whole.
 */
public final class Decimals {
  private static final Pattern DRESS =
      Pattern.compile("(?i)(?<=\\d) ?([^\\d\\s.,]{1,4}/[km]wh|k?wh?)$|[€$£' ]");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?[.,]?\\d[\\d.,]{0,30}([eE][-+]?\\d{1,2})?");
  private static final Pattern GROUPED_BY_COMMA =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d*)?");
  private static final Pattern GROUPED_BY_POINT =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(\\.\\d{3})+(,\\d*)?");

  private final boolean comma;

  /** The column is gone through a few times, and never held. */
  public Decimals(Supplier<Stream<String>> column) {
    Supplier<Stream<String>> withComma = () -> numbersWith(",", column.get());
    comma = withComma.get().anyMatch(number -> !GROUPED_BY_COMMA.matcher(number).matches());
    if (!comma && numbersWith(".", column.get()).findAny().isEmpty()) {
      withComma
          .get()
          .findFirst()
          .ifPresent(
              number -> {
                throw new BadInput(
                    "the comma in "
                        + BadInput.quote(number)
                        + " could mark decimals or thousands; write numbers with a decimal point");
              });
    }
  }

  public static boolean looksLikeOne(String cell) {
    return NUMBER.matcher(bare(cell)).matches();
  }

  public BigDecimal read(String cell) {
    String number = bare(cell);
    String group = comma ? "." : ",";
    boolean wellGrouped =
        !number.contains(group)
            || (comma ? GROUPED_BY_POINT : GROUPED_BY_COMMA).matcher(number).matches();
    String plain = number.replace(group, "").replace(',', '.');
    if (!looksLikeOne(cell) || !wellGrouped || plain.indexOf('.') != plain.lastIndexOf('.')) {
      throw new IllegalArgumentException(
          BadInput.quote(cell)
              + " is not a number with a decimal "
              + (comma ? "comma" : "point")
              + ", as the others are");
    }
    return new BigDecimal(plain);
  }

  private static Stream<String> numbersWith(String mark, Stream<String> column) {
    return column.filter(cell -> cell.contains(mark) && looksLikeOne(cell)).map(Decimals::bare);
  }

  /** Without units, currency signs and spaces, and with an accountant's brackets as a minus. */
  private static String bare(String cell) {
    String bare = DRESS.matcher(cell).replaceAll("");
    if (bare.startsWith("(") && bare.endsWith(")")) {
      return "-" + bare.substring(1, bare.length() - 1);
    }
    return bare.length() > 1 && bare.endsWith("-")
        ? "-" + bare.substring(0, bare.length() - 1)
        : bare;
  }
}
