package energy.lull.drivers.points;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SourceTest {
  private static Optional<Double> read(String path, String payload) {
    return new Source("", path, 1, List.of(), List.of(), -1.0).in(new Payload(payload));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      ``;            ` 12.5 `;                          12.5
      ``;            nan;
      ``;            1e999;
      ``;            {"a": 1};
      a.1;           {"a": [1, "2.5"]};                 2.5
      a.0 | a;       {"a": 3};                          3
      a + b - c;     {"a": 1, "b": 2, "c": 7};          -4
      a + b;         {"a": 1, "b": null};
      em:0.act-w;    {"em:0": {"act-w": 9}};            9
      G.[1=41].2;    {"G": [[0, 40, 5], [0, 41, 6]]};   6
      G.[1=41].2;    {"G": [[0, 41, -1]]};
      ``;            [{"n": "p", "v": 4}];              4
      ``;            [{"n": "p", "v": 4}, {"n": "q", "v": 5}];
      p;             [{"bn": "urn:x:", "bv": 100, "n": "p", "t": -1, "v": 4}, {"n": "p", "t": -9, "v": 3}]; 104
      800;           [{"bn": "/3305/0/", "n": "5800", "v": 4}];
      p; [{"bver": 10, "bt": 1.7e9}, {"n": "p", "t": 5, "v": 4}]; 4
      p; [{"bver": 11, "n": "p", "v": 4}];
      p; [{"n": "p", "v": 4, "scale_": 1000}];
      p; [{"n": "p", "v": 4, "note": 1000}, {"n": "p", "t": 60, "v": 9}]; 4
      """)
  void finds_a_number_or_nothing(String path, String payload, Double expected) {
    assertThat(read(path, payload)).isEqualTo(Optional.ofNullable(expected));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "null",
        "NaN",
        "-Infinity",
        "'NaN'",
        "'nan'",
        "'inf'",
        "'unavailable'",
        "'unknown'",
        "'None'",
        "'N/A'",
        "'--'",
        "''"
      })
  void a_word_for_no_value_is_neither_a_number_nor_a_state_and_spoils_no_other(String word) {
    String json = word.replace('\'', '"');
    Source state = new Source("", "a", 1, List.of("1"), List.of("0"), null);
    String object = "{\"a\": " + json + ", \"b\": 7}";

    assertThat(read("", word.replace("'", ""))).isEmpty();
    assertThat(read("", json)).isEmpty();
    assertThat(read("p", "[{\"n\": \"p\", \"v\": " + json + "}]")).isEmpty();
    assertThat(read("a", object)).isEmpty();
    assertThat(read("a + b", object)).isEmpty();
    assertThat(state.in(new Payload(object))).isEmpty();
    assertThat(read("a | b", object)).contains(7.0);
  }

  @Test
  void no_mangled_payload_or_path_throws_or_gives_a_number_that_is_none() {
    Random random = new Random(1);
    UnaryOperator<String> mangle =
        text -> {
          StringBuilder mangled = new StringBuilder(text);
          mangled.setCharAt(
              random.nextInt(text.length()), "[]{}\".,:=|+- e09\\".charAt(random.nextInt(17)));
          return mangled.toString();
        };
    for (int i = 0; i < 3000; i++) {
      assertThat(
              read(
                      mangle.apply("G.[1=41].2 + a | p"),
                      mangle.apply(
                          i % 2 == 0
                              ? "{\"G\":[[0,41,6]],\"a\":1e30}"
                              : "[{\"bn\":\"x/\",\"n\":\"p\",\"v\":1e308,\"bv\":1e308}]"))
                  .orElse(0.0))
          .isFinite();
    }
  }
}
