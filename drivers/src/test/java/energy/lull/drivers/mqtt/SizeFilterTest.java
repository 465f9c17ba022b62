package energy.lull.drivers.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SizeFilterTest {
  private static byte[] publish(String topic, int payloadBytes) {
    ByteArrayOutputStream packet = new ByteArrayOutputStream();
    packet.write(0x30);
    for (int left = 2 + topic.length() + payloadBytes; left > 0; left >>= 7) {
      packet.write((left & 0x7f) | (left > 0x7f ? 0x80 : 0));
    }
    packet.writeBytes(new byte[] {0, (byte) topic.length()});
    packet.writeBytes(topic.getBytes(StandardCharsets.UTF_8));
    packet.writeBytes(new byte[payloadBytes]);
    return packet.toByteArray();
  }

  /** It gives a few bytes at a time, and times out between them. */
  private static InputStream halting(byte[] bytes, Random random) {
    ByteArrayInputStream all = new ByteArrayInputStream(bytes);
    return new InputStream() {
      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
      }

      @Override
      public int read(byte[] buffer, int offset, int most) throws IOException {
        if (random.nextBoolean()) {
          throw new SocketTimeoutException();
        }
        return all.read(buffer, offset, Math.min(most, 1 + random.nextInt(3000)));
      }
    };
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void only_what_is_too_large_is_left_out_wherever_reading_times_out(int seed) throws IOException {
    Random random = new Random(seed);
    ByteArrayOutputStream sent = new ByteArrayOutputStream();
    ByteArrayOutputStream small = new ByteArrayOutputStream();
    for (byte[] packet :
        List.of(
            publish("a", 3),
            new byte[] {(byte) 0xd0, 0},
            publish("huge", 3 << 20),
            publish("b", 65_536),
            publish("large", 70_000),
            publish("c", 0))) {
      sent.writeBytes(packet);
      small.writeBytes(packet.length < 70_000 ? packet : new byte[0]);
    }
    List<String> dropped = new ArrayList<>();
    ByteArrayOutputStream passed = new ByteArrayOutputStream();

    try (InputStream in = new SizeFilter(halting(sent.toByteArray(), random), dropped::add)) {
      byte[] buffer = new byte[1000];
      for (int count = 0; count >= 0; ) {
        passed.write(buffer, 0, count);
        try {
          count = in.read(buffer);
        } catch (SocketTimeoutException again) {
          count = 0;
        }
      }
    }

    assertThat(passed.toByteArray()).isEqualTo(small.toByteArray());
    assertThat(dropped).containsExactly("huge", "large");
  }
}
