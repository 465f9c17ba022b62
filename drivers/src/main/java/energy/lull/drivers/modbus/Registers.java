package energy.lull.drivers.modbus;

import static java.util.Objects.requireNonNull;

import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import com.ghgande.j2mod.modbus.msg.ReadCoilsRequest;
import com.ghgande.j2mod.modbus.msg.ReadInputDiscretesRequest;
import com.ghgande.j2mod.modbus.msg.ReadInputRegistersRequest;
import com.ghgande.j2mod.modbus.msg.ReadMultipleRegistersRequest;
import com.ghgande.j2mod.modbus.msg.WriteCoilRequest;
import com.ghgande.j2mod.modbus.msg.WriteMultipleRegistersRequest;
import com.ghgande.j2mod.modbus.msg.WriteSingleRegisterRequest;
import com.ghgande.j2mod.modbus.procimg.Register;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** One device's reads and writes on its bus. It learns which requests the device does not take. */
final class Registers implements AutoCloseable {
  private final Endpoint endpoint;
  private final Bus.Pace pace;
  private final Bus bus;
  private final Set<Span> onlyApart = new HashSet<>();
  private final Set<Span> onlyByFunction16 = new HashSet<>();
  private final boolean singleReads;
  private boolean closed;

  /** Words that were read together. */
  static final class Words {
    private final Map<Span, int[]> read = new LinkedHashMap<>();

    /** The words of a {@code part}, from the same request as all that is {@code together}. */
    int[] of(Span part, Span together) {
      Span whole =
          read.keySet().stream().filter(each -> each.contains(together)).findFirst().orElseThrow();
      return Arrays.copyOfRange(
          requireNonNull(read.get(whole)), part.from() - whole.from(), part.until() - whole.from());
    }
  }

  Registers(Endpoint endpoint, Bus.Pace pace, boolean singleReads) {
    this.endpoint = endpoint;
    this.pace = pace;
    this.singleReads = singleReads;
    bus = Bus.join(endpoint);
  }

  int connections() {
    return bus.connections();
  }

  /** Reads neighbours with one request, unless the device is known not to take that. */
  Words readAll(Set<Span> spans) throws BusFault {
    Words words = new Words();
    for (Span merged : singleReads ? spans : Span.merged(spans)) {
      List<Span> parts = spans.stream().filter(merged::contains).toList();
      if (!onlyApart.contains(merged)) {
        try {
          words.read.put(merged, read(merged));
          continue;
        } catch (BusFault e) {
          if (spans.contains(merged) || e.kind == BusFault.Kind.UNREACHABLE) {
            throw e;
          }
        }
      }
      for (Span part : parts) {
        words.read.put(part, read(part));
      }
      onlyApart.add(merged);
    }
    return words;
  }

  int[] read(Span span) throws BusFault {
    ModbusResponse response =
        exchange(
            span.unit(),
            switch (span.table()) {
              case HOLDING -> new ReadMultipleRegistersRequest(span.from(), span.count());
              case INPUT -> new ReadInputRegistersRequest(span.from(), span.count());
              case COIL -> new ReadCoilsRequest(span.from(), 1);
              case DISCRETE -> new ReadInputDiscretesRequest(span.from(), 1);
            });
    // After the count of bytes come the words, or the bits.
    byte[] data = response.getMessage();
    if (data == null || data.length != (span.isBits() ? 2 : 1 + 2 * span.count())) {
      throw new BusFault(
          BusFault.Kind.SILENT,
          "its reply has another length than was asked for; check whether it needs 'rtu: yes'",
          null);
    }
    return span.isBits()
        ? new int[] {data[1] & 1}
        : IntStream.range(0, span.count())
            .map(i -> ByteBuffer.wrap(data).getChar(1 + 2 * i))
            .toArray();
  }

  void writeCoil(Span coil, boolean on) throws BusFault {
    exchange(coil.unit(), new WriteCoilRequest(coil.from(), on));
  }

  /** One register goes by function 6, unless that is refused or {@code function16} is asked for. */
  void write(Span span, int[] words, boolean function16) throws BusFault {
    Register[] registers =
        Arrays.stream(words).mapToObj(SimpleRegister::new).toArray(Register[]::new);
    if (words.length == 1 && !function16 && !onlyByFunction16.contains(span)) {
      try {
        exchange(span.unit(), new WriteSingleRegisterRequest(span.from(), registers[0]));
        return;
      } catch (BusFault e) {
        if (e.kind != BusFault.Kind.REFUSED) {
          throw e;
        }
      }
    }
    exchange(span.unit(), new WriteMultipleRegistersRequest(span.from(), registers));
    onlyByFunction16.add(span);
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      bus.leave();
    }
  }

  private ModbusResponse exchange(int unit, ModbusRequest request) throws BusFault {
    request.setUnitID(unit);
    ModbusResponse response = bus.exchange(endpoint, pace, request);
    if (response.getFunctionCode() != request.getFunctionCode()) {
      throw new BusFault(BusFault.Kind.SILENT, "it replied to another request", null);
    }
    return response;
  }
}
