package energy.lull.drivers.modbus;

import com.ghgande.j2mod.modbus.Modbus;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import com.ghgande.j2mod.modbus.util.ModbusUtil;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;

/**
 * Modbus RTU on a stream of bytes. j2mod's own does not check a reply's checksum when it comes over
 * TCP, though an adapter passes on all the noise of its RS-485 line.
 */
final class RtuWire implements Wire {
  private static final int REFUSAL = 0x80;
  private static final String GARBLED =
      "its reply was garbled; check 'baud', 'framing', the A and B wires, and that nothing else asks on this line";

  private final Bytes bytes;

  /** A socket or a serial port. */
  interface Bytes {
    /** Drops what has come in, and sends. */
    void send(byte[] frame) throws IOException;

    /** Waits no longer than the timeout, and may return no byte. */
    int read(byte[] into, int offset, int count, Duration timeout) throws IOException;

    void close();
  }

  RtuWire(Bytes bytes) {
    this.bytes = bytes;
  }

  @Override
  public ModbusResponse exchange(ModbusRequest request, Duration timeout) throws BusFault {
    try {
      long deadline = System.nanoTime() + timeout.toNanos();
      bytes.send(frame(request));
      byte[] reply = new byte[3 + 255 + 2];
      fill(reply, 0, 3, deadline);
      int function = reply[1] & 0xFF;
      if ((reply[0] & 0xFF) != request.getUnitID()
          || (function & ~REFUSAL) != request.getFunctionCode()) {
        throw new BusFault(BusFault.Kind.SILENT, GARBLED, null);
      }
      int length =
          function >= REFUSAL
              ? 3
              : function <= Modbus.READ_INPUT_REGISTERS ? 3 + (reply[2] & 0xFF) : 6;
      fill(reply, 3, length + 2, deadline);
      int[] crc = ModbusUtil.calculateCRC(reply, 0, length);
      if (crc[0] != (reply[length] & 0xFF) || crc[1] != (reply[length + 1] & 0xFF)) {
        throw new BusFault(BusFault.Kind.SILENT, GARBLED, null);
      }
      ModbusResponse response = ModbusResponse.createModbusResponse(function);
      response.readData(new DataInputStream(new ByteArrayInputStream(reply, 2, length - 2)));
      return response;
    } catch (IOException e) {
      throw new BusFault(
          BusFault.Kind.SILENT, "check its power, 'unit_id', 'baud' and the A and B wires", e);
    }
  }

  @Override
  public void close() {
    bytes.close();
  }

  private static byte[] frame(ModbusRequest request) {
    byte[] data = request.getMessage();
    ByteBuffer frame =
        ByteBuffer.allocate(data.length + 4)
            .put((byte) request.getUnitID())
            .put((byte) request.getFunctionCode())
            .put(data);
    int[] crc = ModbusUtil.calculateCRC(frame.array(), 0, data.length + 2);
    return frame.put((byte) crc[0]).put((byte) crc[1]).array();
  }

  private void fill(byte[] reply, int from, int until, long deadline) throws IOException {
    int at = from;
    while (at < until) {
      Duration left = Duration.ofNanos(deadline - System.nanoTime());
      if (left.toMillis() <= 0) {
        throw new InterruptedIOException("no whole reply in time");
      }
      at += bytes.read(reply, at, until - at, left);
    }
  }
}
