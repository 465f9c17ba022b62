package energy.lull.drivers.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.MapSettings;
import energy.lull.drivers.Switch;
import energy.lull.drivers.http.Port.Reply;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackoffTest {
  private static final Reply CHALLENGE =
      new Reply(401, Map.of("WWW-Authenticate", "Digest realm=\"r\", nonce=\"n\", qop=\"auth\""));

  private final AtomicInteger second = new AtomicInteger();
  @AutoClose private Port port;
  @AutoClose private Switch plug;

  @BeforeEach
  void open() throws Exception {
    port = Port.plain();
    plug =
        (Switch)
            MapSettings.wiring(
                    new HttpDriver(() -> Duration.ofSeconds(second.get()).toNanos()),
                    Map.of("state", "/state", "switch_on", "/on", "switch_off", "/off"),
                    Map.of("host", port.address(), "password", "hunter2"))
                .opener()
                .open(false);
  }

  /** Polls in vain each second, and returns the seconds in which the device heard of it. */
  private List<Integer> pollFor(int seconds) {
    List<Integer> asked = new ArrayList<>();
    for (int i = 0; i < seconds; i++, second.incrementAndGet()) {
      int before = port.heard.size();
      assertThatThrownBy(plug::isOn)
          .isInstanceOf(DeviceException.class)
          .hasMessageContaining("'password'")
          .hasMessageNotContaining("hunter2");
      if (port.heard.size() > before) {
        asked.add(i);
      }
    }
    return asked;
  }

  private void throttle(String retryAfter) {
    port.behaviour = request -> new Reply(429, Map.of("Retry-After", retryAfter));
  }

  @ParameterizedTest
  @CsvSource({
    "30, 30",
    "0, 2",
    "86400, 300",
    "999999999999999999, 300",
    "-5, 2",
    "soon, 2",
    "'Thu, 01 Jan 2015 00:00:00 GMT', 2"
  })
  void nothing_is_sent_until_retry_after_within_bounds(String header, int seconds)
      throws Exception {
    throttle(header);

    assertThat(pollFor(seconds - 1)).containsExactly(0);
    assertThatThrownBy(() -> plug.setOn(true))
        .hasMessageContaining("HTTP 429, so Lull leaves it alone for " + seconds + " s");
    assertThat(port.heard).hasSize(1);

    second.incrementAndGet();
    port.behaviour = request -> Reply.OK;
    assertThat(plug.isOn()).isTrue();
  }

  @Test
  void retry_after_may_be_a_date() {
    throttle(
        DateTimeFormatter.RFC_1123_DATE_TIME.format(
            ZonedDateTime.now(ZoneOffset.UTC).plusSeconds(200)));

    assertThat(pollFor(201)).hasSize(2).last().matches(asked -> asked > 150);
  }

  @Test
  void a_wrong_password_is_tried_ever_more_rarely_and_once_each_time() {
    port.behaviour = request -> CHALLENGE;

    assertThat(pollFor(800)).containsExactly(0, 2, 10, 42, 170, 470, 770);
    assertThat(port.heard).filteredOn(request -> request.login() != null).hasSize(7);
  }

  @Test
  void one_good_answer_makes_the_next_pause_short_again() throws Exception {
    port.behaviour = request -> new Reply(429, Map.of());
    assertThat(pollFor(42)).containsExactly(0, 2, 10);
    port.behaviour = request -> Reply.OK;
    plug.isOn();

    port.behaviour = request -> new Reply(429, Map.of());

    assertThat(pollFor(3)).containsExactly(0, 2);
  }

  @Test
  void a_nonce_that_has_run_out_costs_no_pause() throws Exception {
    port.behaviour =
        request ->
            request.login() != null && request.login().contains("nc=00000001")
                ? Reply.OK
                : CHALLENGE;

    assertThat(List.of(plug.isOn(), plug.isOn(), plug.isOn())).containsOnly(true);
  }
}
