package energy.lull.gateway.input.table;

import energy.lull.gateway.input.Stamp;
import energy.lull.gateway.input.Xml;
import energy.lull.gateway.text.BadInput;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Green Button's XML (NAESB ESPI): an Atom feed whose links tie each block of readings to its unit.
 */
final class GreenButton {
  private static final String WATT_HOURS = "72";
  private static final String REVERSE_FLOW = "19";

  private static final int MAX_CHANNELS = 100;

  private GreenButton() {}

  /** A ReadingType, and the beginnings of the links of its blocks. */
  private record Channel(
      boolean isEnergy, boolean fedIn, double kwhEach, List<String> blockLinks) {}

  static Usage read(Xml feed) {
    List<Xml> entries = feed.below("entry").toList();
    List<Xml> types = having(entries, "ReadingType");
    List<Xml> meters = having(entries, "MeterReading");
    if (types.isEmpty()) {
      throw new BadInput("this XML is not a Green Button download, which names a ReadingType");
    }
    if (Math.max(types.size(), meters.stream().flatMap(meter -> links(meter, "self")).count())
        > MAX_CHANNELS) {
      throw new BadInput(
          "it has more than the limit of " + MAX_CHANNELS + " meters or reading types");
    }
    List<Channel> channels = types.stream().map(type -> channel(type, meters)).toList();
    Starts use = new Starts();
    Starts solar = new Starts();
    for (Xml entry : having(entries, "IntervalBlock")) {
      Channel channel = channelOf(entry, channels);
      if (channel.isEnergy) {
        entry
            .below("IntervalReading")
            .forEach(reading -> add(channel.fedIn ? solar : use, reading, channel.kwhEach));
      }
    }
    return new Usage(use.intervals(), solar.intervals(), List.of());
  }

  private static void add(Starts series, Xml reading, double kwhEach) {
    Xml period = reading.get("timePeriod");
    Instant start =
        Stamp.parse(period.get("start").text())
            .orElseThrow(() -> period.get("start").mustBe("a time in seconds since 1970"))
            .at(Stamp.Order.DMY, ZoneOffset.UTC)
            .toInstant();
    long seconds = period.get("duration").decimal().intValue();
    // Some utilities add daily or monthly totals, which would count everything twice.
    if (seconds <= 7200) {
      series.add(
          start,
          start.plusSeconds(seconds),
          kwhEach * reading.get("value").decimal().doubleValue());
    }
  }

  private static Channel channel(Xml entry, List<Xml> meters) {
    Xml type = entry.below("ReadingType").findFirst().orElseThrow();
    Set<String> own = links(entry, "self").collect(Collectors.toSet());
    return new Channel(
        type.find("uom").filter(unit -> unit.text().equals(WATT_HOURS)).isPresent(),
        type.find("flowDirection").filter(flow -> flow.text().equals(REVERSE_FLOW)).isPresent(),
        Math.pow(
                10,
                type.find("powerOfTenMultiplier")
                    .map(Xml::decimal)
                    .orElse(BigDecimal.ZERO)
                    .doubleValue())
            / 1000,
        meters.stream()
            .filter(meter -> links(meter, "related").anyMatch(own::contains))
            .flatMap(meter -> links(meter, "self"))
            .map(link -> link + "/")
            .toList());
  }

  private static Channel channelOf(Xml block, List<Channel> channels) {
    List<String> own = links(block, "self").toList();
    return channels.stream()
        .filter(
            channel ->
                channels.size() == 1
                    || own.stream()
                        .anyMatch(link -> channel.blockLinks.stream().anyMatch(link::startsWith)))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInput(
                    "line "
                        + block.line()
                        + ": no link says which ReadingType these readings have; download it as CSV"));
  }

  private static Stream<String> links(Xml entry, String relation) {
    return entry.all("link").stream()
        .filter(link -> relation.equals(link.attributes().get("rel")))
        .map(link -> link.attributes().getOrDefault("href", ""));
  }

  private static List<Xml> having(List<Xml> entries, String content) {
    return entries.stream().filter(entry -> entry.below(content).findAny().isPresent()).toList();
  }
}
