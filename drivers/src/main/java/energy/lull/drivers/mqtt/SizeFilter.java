package energy.lull.drivers.mqtt;

import energy.lull.drivers.points.Payload;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/**
 * The bytes from a broker, less each packet that is too large. Paho would take a packet's whole
 * length from the heap before anyone could look at it. Reading may time out at any byte, and goes
 * on from there.
 */
final class SizeFilter extends InputStream {
  /** A payload of the largest size, with a long topic. */
  private static final int MAX_BYTES = Payload.MAX_BYTES + 1024;

  private static final int PUBLISH = 3;
  private static final int KEPT_OF_A_TOPIC = 512;

  private final InputStream in;
  private final Consumer<String> onDropped;

  /** A packet's type, and its length in up to four bytes. */
  private final ByteBuffer header = ByteBuffer.allocate(5);

  private final ByteBuffer beginning = ByteBuffer.allocate(2 + KEPT_OF_A_TOPIC);
  private State state = State.HEADER;
  private int length;

  private enum State {
    HEADER,
    PASSING,
    DROPPING
  }

  /** {@code onDropped} hears the topic of each message that is left out. */
  SizeFilter(InputStream in, Consumer<String> onDropped) {
    this.in = in;
    this.onDropped = onDropped;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] buffer, int offset, int most) throws IOException {
    while (state != State.PASSING) {
      if (!(state == State.HEADER ? readHeader() : drop())) {
        return -1;
      }
    }
    int count;
    if (header.hasRemaining()) {
      count = Math.min(most, header.remaining());
      header.get(buffer, offset, count);
    } else {
      count = in.read(buffer, offset, Math.min(most, length));
      length -= Math.max(0, count);
    }
    if (!header.hasRemaining() && length == 0) {
      nextPacket();
    }
    return count;
  }

  @Override
  public int available() throws IOException {
    return in.available();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private boolean readHeader() throws IOException {
    int next = in.read();
    if (next < 0) {
      return false;
    }
    if (!header.hasRemaining()) {
      throw new IOException("the broker does not speak MQTT");
    }
    int place = header.position();
    header.put((byte) next);
    if (place > 0) {
      length |= (next & 0x7f) << (7 * (place - 1));
      if (next < 0x80) {
        header.flip();
        state = length <= MAX_BYTES ? State.PASSING : State.DROPPING;
      }
    }
    if (state == State.DROPPING && (header.get(0) & 0xff) >> 4 != PUBLISH) {
      throw new IOException("the broker does not speak MQTT");
    }
    return true;
  }

  /** Lull subscribes with quality 0, so the broker waits for no receipt. */
  private boolean drop() throws IOException {
    byte[] chunk = new byte[8192];
    while (length > 0) {
      int count = in.read(chunk, 0, Math.min(chunk.length, length));
      if (count < 0) {
        return false;
      }
      beginning.put(chunk, 0, Math.min(count, beginning.remaining()));
      length -= count;
    }
    onDropped.accept(
        new String(
            beginning.array(),
            2,
            Math.min(KEPT_OF_A_TOPIC, beginning.getShort(0) & 0xffff),
            StandardCharsets.UTF_8));
    nextPacket();
    return true;
  }

  private void nextPacket() {
    header.clear();
    beginning.clear();
    state = State.HEADER;
  }
}
