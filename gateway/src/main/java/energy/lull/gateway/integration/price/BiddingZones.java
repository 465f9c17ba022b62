package energy.lull.gateway.integration.price;

import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.text.BadInput;
import energy.lull.gateway.text.Message;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Europe's bidding zones, and the EIC codes by which ENTSO-E knows them. */
final class BiddingZones {
  private static final Map<String, String> EIC =
      Pattern.compile("\\s+")
          .splitAsStream(
              """
      AT=10YAT-APG------L BE=10YBE----------2 BG=10YCA-BULGARIA-R CH=10YCH-SWISSGRIDZ CZ=10YCZ-CEPS-----N
      DE-LU=10Y1001A1001A82H DK1=10YDK-1--------W DK2=10YDK-2--------M EE=10Y1001A1001A39I ES=10YES-REE------0
      FI=10YFI-1--------U FR=10YFR-RTE------C GR=10YGR-HTSO-----Y HR=10YHR-HEP------M HU=10YHU-MAVIR----U
      IE=10Y1001A1001A59C IT-North=10Y1001A1001A73I IT-Centre-North=10Y1001A1001A70O IT-Centre-South=10Y1001A1001A71M
      IT-Calabria=10Y1001C--00096J IT-South=10Y1001A1001A788 IT-Sardinia=10Y1001A1001A74G IT-Sicily=10Y1001A1001A75E LT=10YLT-1001A0008Q
      LV=10YLV-1001A00074 NL=10YNL----------L NO1=10YNO-1--------2 NO2=10YNO-2--------T NO3=10YNO-3--------J
      NO4=10YNO-4--------9 NO5=10Y1001A1001A48H PL=10YPL-AREA-----S PT=10YPT-REN------W RO=10YRO-TEL------P
      RS=10YCS-SERBIATSOV SE1=10Y1001A1001A44P SE2=10Y1001A1001A45N SE3=10Y1001A1001A46L SE4=10Y1001A1001A47J
      SI=10YSI-ELES-----O SK=10YSK-SEPS-----K""")
          .collect(
              Collectors.toUnmodifiableMap(
                  pair -> pair.substring(0, pair.indexOf('=')),
                  pair -> pair.substring(pair.indexOf('=') + 1)));

  private BiddingZones() {}

  /** A zone's name as services spell it. One that is not listed here is let through. */
  static String name(String text) {
    if (!text.matches("[A-Za-z]{2}[A-Za-z0-9-]{0,24}")) {
      throw new IllegalArgumentException(
          BadInput.quote(text) + " is not a bidding zone, such as DE-LU, NL or DK1");
    }
    return EIC.keySet().stream()
        .filter(name -> Spelling.plain(name).equals(Spelling.plain(text)))
        .findFirst()
        .orElse(text.length() <= 5 ? text.toUpperCase(Locale.ROOT) : text);
  }

  /** The code of a named zone, or the code that was typed. */
  static String code(String text) {
    return text.matches("\\d\\dY[A-Z0-9-]{13}")
        ? text
        : Spelling.choose(text, EIC, Message.of("expected.bidding_zone"));
  }

  static String nameOf(String code) {
    return EIC.entrySet().stream()
        .filter(zone -> zone.getValue().equals(code))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(code);
  }
}
