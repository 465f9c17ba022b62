package energy.lull.gateway.fuzz;

import static energy.lull.gateway.fuzz.SmallHeap.Kind.BACKUP;
import static energy.lull.gateway.fuzz.SmallHeap.Kind.CONFIG;
import static energy.lull.gateway.fuzz.SmallHeap.Kind.FEED;
import static energy.lull.gateway.fuzz.SmallHeap.Kind.PRICES;
import static energy.lull.gateway.fuzz.SmallHeap.Kind.PROBLEM;
import static energy.lull.gateway.fuzz.SmallHeap.Kind.TRACE;
import static energy.lull.gateway.fuzz.SmallHeap.Kind.USAGE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.gateway.testing.ReplayServer;
import energy.lull.gateway.testing.Replies;
import energy.lull.gateway.testing.Zips;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/**
 * The limits of docs/reference/input-limits.md: what is past them is refused, and what is within
 * them fits.
 */
@Tag("slow")
class SmallHeapTest {
  private static final int MIB = 1 << 20;
  private static final Instant START = Instant.parse("2020-01-01T00:00:00Z");
  private static final String HOME =
      "zone: UTC\nprices: {price: 30 ct}\nappliances:\n  dryer: {device: virtual}\n";
  private static final String TABLE = "start,EUR/MWh\n2026-01-14 19:00,1\n";
  private static final String ROW =
      "<row r='1'><c r='A1' s='1'><v>46036</v></c><c r='B1'><v>1</v></c></row>";
  private static final String PROBLEM_HEAD =
      "{'start':'2026-01-14T12:00:00Z','slotMinutes':15,'importPrice':["
          + "0.1,".repeat(1999)
          + "0.1],";

  @AutoClose private static SmallHeap heap;
  @TempDir Path folder;

  @BeforeAll
  static void start() throws IOException {
    heap = new SmallHeap();
  }

  private String outcome(SmallHeap.Kind kind, byte[] content) throws Exception {
    return heap.read(kind, Files.write(folder.resolve("input"), content));
  }

  private void refuses(SmallHeap.Kind kind, byte[] content, String words) throws Exception {
    assertThat(outcome(kind, content))
        .startsWith("refused: ")
        .contains(words)
        .hasSizeLessThan(20_000);
  }

  private void refuses(SmallHeap.Kind kind, String content, String words) throws Exception {
    refuses(kind, content.getBytes(UTF_8), words);
  }

  private void reads(SmallHeap.Kind kind, String content) throws Exception {
    assertThat(outcome(kind, content.getBytes(UTF_8))).isEqualTo(SmallHeap.READ);
  }

  private static String each(int count, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining());
  }

  /** Seconds since 1970 take as much memory as any other time, and are read soonest. */
  private static long time(long seconds) {
    return START.getEpochSecond() + seconds;
  }

  private static String json(String text) {
    return text.replace('\'', '"');
  }

  @Test
  void a_file_over_its_size_is_refused() throws Exception {
    refuses(CONFIG, "#".repeat(MIB / 4 + 1), "limit of 256 KiB");
    refuses(PRICES, new byte[8 * MIB + 1], "limit of 8 MiB");
    refuses(PROBLEM, new byte[8 * MIB + 1], "limit of 8 MiB");
    refuses(USAGE, new byte[16 * MIB + 1], "limit of 16 MiB");
    refuses(TRACE, new byte[16 * MIB + 1], "limit of 16 MiB");
    refuses(BACKUP, Zips.of(Map.of("lull.yaml", new byte[MIB])), "256 KiB");
  }

  @Test
  void yaml() throws Exception {
    refuses(CONFIG, "a: " + "[".repeat(200_000), "12 levels");
    refuses(CONFIG, "a: [" + "a,".repeat(130_000) + "]", "50000 values");
    refuses(CONFIG, "a: [" + "a,".repeat(49_000) + "]", "unknown key 'a'");
    refuses(
        CONFIG,
        HOME
            + "a0: &a0 [a]\n"
            + each(
                12,
                i ->
                    "a%d: &a%d [%s]\n"
                        .replace("%d", "" + (i + 1))
                        .replace("%s", ("*a" + i + ",").repeat(4))),
        "aliases");
    refuses(CONFIG, HOME + "meter: &m {driver: *m}", "inside what it names");
    refuses(
        CONFIG,
        HOME
            + "a: &a "
            + "a".repeat(1000)
            + "\nmeter: {driver: virtual, b: ["
            + "*a,".repeat(40_000)
            + "]}",
        "aliases");
    refuses(
        CONFIG,
        HOME + "web: {url: 'http://127.0.0.1" + "/a".repeat(480) + "/%20'}",
        "path may hold only");
    reads(
        CONFIG,
        HOME
            + each(
                49,
                i ->
                    "  a"
                        + i
                        + ": {type: dryer, device: virtual, quiet_hours: ["
                        + "01:00-02:00, ".repeat(200)
                        + "]}\n")
            + "#".repeat(120_000));
  }

  @Test
  void json() throws Exception {
    refuses(PRICES, "[".repeat(MIB), "20 levels");
    refuses(PRICES, json("{'marketprice':" + "9".repeat(MIB) + "}"), "number");
    refuses(PRICES, "[" + "{},".repeat(2 * MIB) + "{}]", "700000 names and values");

    refuses(
        PRICES,
        json("{'priceInfo':null,'a':{" + each(349_000, i -> "'" + i + "':{},") + "'a':0}}"),
        "no subscription");
    refuses(
        PRICES,
        json(
            ("{'" + "a".repeat(900) + "':").repeat(15)
                + "{'priceInfo':null,'a':["
                + "0,".repeat(100_000)
                + "0]"
                + "}".repeat(16)),
        "no subscription");
    refuses(PRICES, jsonInText(200), "no prices");
    reads(PRICES, ReplayServer.awattar(START, new double[43_800]));
    reads(
        PRICES,
        json(
            "{'unix_seconds':["
                + each(175_000, i -> (i == 0 ? "" : ",") + time(900L * i))
                + "],'price':["
                + "41.17,".repeat(174_999)
                + "1]}"));
  }

  /** JSON that travels as text in JSON, so many times over. */
  private static String jsonInText(int times) {
    String text = "{}";
    for (int i = 0; i < times; i++) {
      text =
          "{\"error\":[[[[[[[[\""
              + text.replace("\\", "\\u005c").replace("\"", "\\u0022")
              + "\"]]]]]]]]}";
    }
    return text;
  }

  @Test
  void xml() throws Exception {
    refuses(USAGE, "<a>".repeat(MIB), "20 levels");
    refuses(
        USAGE,
        "<!DOCTYPE a [<!ENTITY e0 'lol'>"
            + each(9, i -> "<!ENTITY e" + (i + 1) + " '" + ("&e" + i + ";").repeat(10) + "'>")
            + "]><a>&e9;</a>",
        "DOCTYPE");
    refuses(
        USAGE,
        "<a>" + "<b c='1' d='2' e='3' f='4'>5</b>".repeat(100_000) + "</a>",
        "500000 elements");
    refuses(USAGE, "<a>" + each(2000, i -> "<element" + i + "/>") + "</a>", "different names");
    refuses(USAGE, "<a b='" + "c".repeat(15 * MIB) + "'/>", "64 KiB");
    refuses(
        PRICES,
        Replies.entsoe(Replies.entsoeSeries(1, START, Map.of(1, 1)))
            .replace("2020-01-02", "9999-01-02"),
        "200000 prices");
  }

  @Test
  void tables() throws Exception {
    refuses(PRICES, TABLE + "a,1\n".repeat(200_000), "200000 rows");
    refuses(PRICES, TABLE + "2046-01-14 19:00,1\n", "5 years");
    refuses(PRICES, TABLE + "2026-01-14 20:00,1e99\n", "not a price");
    refuses(USAGE, TABLE + "€".repeat(5 * MIB), "a cell");
    refuses(USAGE, TABLE + "\"" + "a\n".repeat(7 * MIB), "a cell");
    refuses(
        USAGE,
        "start,kWh\n2026-01-14 19:00,1\n" + ("1,".repeat(199) + "1\n").repeat(40_000),
        "more cells than the header");
    reads(PRICES, "start,€/MWh\r\n" + each(199_999, i -> time(300L * i) + ",41.17\r\n"));
  }

  @Test
  @EnabledIfSystemProperty(named = "lull.fuzz", matches = ".*", disabledReason = "it is slow")
  void the_longest_usage_and_trace_fit() throws Exception {
    reads(
        USAGE,
        "<feed><entry><ReadingType><uom>72</uom></ReadingType></entry><entry><IntervalBlock>"
            + each(
                99_000,
                i ->
                    "<IntervalReading><timePeriod><start>"
                        + time(900L * i)
                        + "</start><duration>900</duration></timePeriod><value>125</value></IntervalReading>\r\n")
            + "</IntervalBlock></entry></feed>");
    reads(
        USAGE,
        "\uFEFFstart,usage (kWh),export (kWh),cost (€),note\r\n"
            + each(
                199_999,
                i ->
                    time(900L * i)
                        + ",0.125,0.250,0.04,read from the meter by the operator of the grid\r\n"));
    reads(
        TRACE,
        "time,power (W),volts,current\r\n"
            + each(499_999, i -> time(i) + ",1830.5,230.1,8.013\r\n"));
  }

  @Test
  void workbooks() throws Exception {
    refuses(PRICES, Zips.of(Map.of("xl/picture.png", new byte[64 * MIB + 1])), "64 MiB");
    refuses(
        PRICES,
        Zips.of(
            IntStream.range(0, 2001)
                .boxed()
                .collect(Collectors.toMap(i -> "p" + i, i -> new byte[0]))),
        "2000 parts");
    refuses(PRICES, Zips.workbook(ROW + "<a>".repeat(5 * MIB), ""), "20 levels");
    refuses(PRICES, Zips.workbook(ROW, "<si><t>a</t></si>".repeat(MIB)), "texts and styles");
    refuses(
        PRICES,
        Zips.workbook(ROW, ("<si><t>€" + "a".repeat(30_000) + "</t></si>").repeat(2000)),
        "texts and styles");
    refuses(PRICES, Zips.workbook(ROW, "<si><t>" + "a".repeat(50 * MIB) + "</t></si>"), "64 KiB");
    refuses(
        PRICES,
        Zips.workbook("<row r='1'>" + "<c><v>1</v></c>".repeat(3 * MIB) + "</row>", ""),
        "a row");
    refuses(
        PRICES,
        Zips.workbook("<row r='1'><c t='s'><v>2000000000</v></c></row>", "<si><t>a</t></si>"),
        "damaged");
    refuses(PRICES, Zips.workbook(ROW.replace("B1", "ZZZZZZ1"), ""), "damaged");
    refuses(
        PRICES,
        Zips.workbook(
            ("<row r='1'>" + "<c t='s'><v>0</v></c>".repeat(200) + "</row>").repeat(2000),
            "<si><t>" + "a".repeat(1000) + "</t></si>"),
        "its cells");
  }

  @Test
  @EnabledIfSystemProperty(named = "lull.fuzz", matches = ".*", disabledReason = "it is slow")
  void the_longest_workbook_fits() throws Exception {
    String rows =
        "<row r='1'><c r='A1' t='s'><v>0</v></c><c r='B1' t='s'><v>1</v></c></row>"
            + each(
                199_999,
                i ->
                    "<row r='2'><c r='A2' t='s'><v>"
                        + (i + 2)
                        + "</v></c><c r='B2'><v>41.17</v></c></row>");
    String strings =
        "<si><t>start</t></si><si><t>EUR/MWh</t></si>"
            + each(199_999, i -> "<si><t>" + time(300L * i) + "</t></si>");

    assertThat(outcome(PRICES, Zips.workbook(rows, strings))).isEqualTo(SmallHeap.READ);
  }

  @Test
  void problems() throws Exception {
    IntFunction<String> tanks =
        count ->
            json(
                PROBLEM_HEAD
                    + "'loads':["
                    + each(
                        count,
                        i ->
                            (i == 0 ? "" : ",")
                                + "{'id':'t"
                                + i
                                + "','kind':'thermal','powerKw':2,'capacityKwhPerK':1,'lossKwPerK':0,'startC':50,'minC':45,'maxC':70}")
                    + "]}");

    refuses(PROBLEM, tanks.apply(2001), "2000 loads");
    refuses(PROBLEM, tanks.apply(2000), "4000000 numbers");
    refuses(
        PROBLEM,
        json(
            PROBLEM_HEAD
                + "'loads':[],'groups':["
                + "{'id':'g','loads':[],'limitKw':1},".repeat(50_000)
                + "{}]}"),
        "4000000 numbers");
    reads(PROBLEM, tanks.apply(399));
  }

  @Test
  void openadr() throws Exception {
    IntFunction<String> everyFiveMinutes =
        values ->
            json(
                "[{'id':'e','duration':'P9999Y','intervalPeriod':{'start':'1970-01-01T00:00:00Z','duration':'PT5M'},"
                    + "'intervals':[{'payloads':[{'type':'PRICE','values':["
                    + "1,".repeat(values - 1)
                    + "1]}]}]}]");
    try (ReplayServer vtn = new ReplayServer()) {
      String home =
          "zone: UTC\nappliances: {}\nprices: {source: openadr}\nopenadr: {url: '"
              + vtn.url()
              + "', client_id: a, client_secret: b}";
      vtn.answer("/auth/token", json("{'access_token':'abc'}"));
      vtn.answer("/programs", json("[{'id':'p'}]"));

      vtn.answer("/events", everyFiveMinutes.apply(7));
      reads(FEED, home);
      vtn.answer("/events", everyFiveMinutes.apply(100_000));
      refuses(FEED, home, "20000 values");
      vtn.answer("/events", everyFiveMinutes.apply(1).replace("PT5M", "PT1S"));
      refuses(FEED, home, "5000 intervals");
      vtn.answer(
          "/events",
          json(
              "[" + ("{'id':'e','a':[" + "{},".repeat(6000) + "{}]},").repeat(49) + "{'id':'e'}]"));
      refuses(FEED, home, "300000 values");
    }
  }
}
