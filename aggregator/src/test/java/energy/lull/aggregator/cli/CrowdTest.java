package energy.lull.aggregator.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import energy.lull.aggregator.market.MarketDay;
import energy.lull.aggregator.market.SyntheticMarket;
import energy.lull.aggregator.pricing.Load;
import energy.lull.aggregator.study.hansen.Alphas;
import energy.lull.aggregator.study.hansen.Households;
import energy.lull.aggregator.study.hansen.Town;
import energy.lull.gateway.plan.Series;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.net.ssl.TrustManagerFactory;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A round with many homes, each on its own TLS connection. The clock stands still, so nothing is
 * repeated and any loss would show. With {@code -Dlull.homes=5555} it is the round's benchmark.
 */
@Tag("slow")
class CrowdTest {
  private static final int HOMES = Integer.getInteger("lull.homes", 40);
  private static final int CONNECTING_AT_ONCE = 50;

  @TempDir Path folder;
  @AutoClose private ShippedBroker broker;
  @AutoClose private RunningServe serve;
  private final List<SimulatedHome> homes = new ArrayList<>();

  @AfterEach
  void disconnect() {
    CompletableFuture.allOf(
            homes.stream().map(SimulatedHome::disconnect).toArray(CompletableFuture<?>[]::new))
        .join();
  }

  @Test
  void every_offer_is_answered_and_every_message_has_its_receipt() throws Exception {
    Series spot = new SyntheticMarket(SyntheticMarket.USUAL_DAY).day(0).forecast();
    MarketDay day =
        new MarketDay(
            SyntheticMarket.USUAL_DAY, ZoneOffset.UTC, Currency.getInstance("EUR"), spot, spot);
    List<String> names = IntStream.range(0, HOMES).mapToObj(home -> "home-" + home).toList();
    broker = new ShippedBroker(folder, names);
    RunningServe.writePrices(folder, day.startOf(0), spot);
    serve = new RunningServe(folder, broker, day.startOf(-2), "--retail", "5ct", "--at", "23:50");
    long began = System.nanoTime();
    connect(names, day);
    long connected = System.nanoTime();

    homes.forEach(SimulatedHome::announce);
    patiently(() -> assertThat(sum(home -> home.receipts)).isEqualTo(HOMES));
    serve.setClock(day.startOf(0).minusSeconds(600));
    serve.awaitLog("Round of");
    long priced = System.nanoTime();
    int offers = (int) serve.total("offers");
    patiently(() -> assertThat(sum(home -> home.receipts)).isEqualTo(HOMES + offers));
    patiently(() -> assertThat(serve.rows("SELECT id FROM outbox LIMIT 1")).isEmpty());
    long ended = System.nanoTime();

    assertThat(offers).isGreaterThan(5 * HOMES).isEqualTo(sum(home -> home.offers));
    assertThat(serve.total("answered")).isEqualTo(offers);
    assertThat((int) serve.total("accepted"))
        .isEqualTo(sum(home -> home.accepted))
        .isStrictlyBetween(0, offers);
    assertThat(serve.log()).doesNotContain("Trying again");
    System.out.printf(
        Locale.ROOT,
        "%d homes connected in %.0f s. The round took %.0f s, of which %.0f s until the prices were set: %d offers, %d messages.%n",
        HOMES,
        (connected - began) / 1e9,
        (ended - connected) / 1e9,
        (priced - connected) / 1e9,
        offers,
        2 * HOMES + 4 * offers);
  }

  private void connect(List<String> names, MarketDay day)
      throws IOException, GeneralSecurityException {
    Town town = new Town(HOMES, Alphas.GAUSSIAN, 1);
    List<Load> loads = town.loads(0);
    Map<Integer, List<Load>> byHome =
        IntStream.range(0, loads.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    town::homeOf, Collectors.mapping(loads::get, Collectors.toList())));
    Households rules = new Households(day, Series.constant(MarketDay.SLOTS, 0.05), true);
    TrustManagerFactory trust = trust();
    List<CompletableFuture<?>> connecting = new ArrayList<>();
    for (int home = 0; home < HOMES; home++) {
      homes.add(new SimulatedHome(names.get(home), byHome.get(home), day, rules));
      connecting.add(homes.get(home).connect(broker.port, trust));
      connecting.get(Math.max(0, home - CONNECTING_AT_ONCE)).join();
    }
    connecting.forEach(CompletableFuture::join);
  }

  private TrustManagerFactory trust() throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
    store.load(null, null);
    store.setCertificateEntry(
        "broker",
        CertificateFactory.getInstance("X.509")
            .generateCertificate(
                new ByteArrayInputStream(Files.readAllBytes(broker.certificate()))));
    TrustManagerFactory trust =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(store);
    return trust;
  }

  private int sum(Function<SimulatedHome, AtomicInteger> counter) {
    return homes.stream().map(counter).mapToInt(AtomicInteger::get).sum();
  }

  private static void patiently(ThrowingRunnable check) {
    await().atMost(Duration.ofMinutes(3)).pollInterval(Duration.ofMillis(200)).untilAsserted(check);
  }
}
