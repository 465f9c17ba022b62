package energy.lull.drivers.peers;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A Modbus TCP device that is as strict as the strictest real ones: it takes one client, and
 * refuses any register that it does not have.
 */
public final class ModbusThing implements AutoCloseable {
  /** Each request, such as "1: 3 at 40000 x2". */
  public final List<String> heard = Collections.synchronizedList(new ArrayList<>());

  public final Set<Integer> refusedFunctions = new CopyOnWriteArraySet<>();
  public final Set<Integer> silentUnits = new CopyOnWriteArraySet<>();
  public final AtomicInteger connections = new AtomicInteger();

  /** Hears of the first register of each write. */
  public volatile IntConsumer onWrite = register -> {};

  private final Map<String, Integer> words = new ConcurrentHashMap<>();
  private final Map<Integer, Integer> chainEnds = new HashMap<>();
  private final ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
  private volatile Socket client;

  public ModbusThing() throws IOException {
    Thread thread = new Thread(this::serve, "modbus thing");
    thread.setDaemon(true);
    thread.start();
  }

  public String address() {
    return "127.0.0.1:" + server.getLocalPort();
  }

  /** The table is "holding" or "input". */
  public ModbusThing set(int unit, String table, int at, int... values) {
    for (int i = 0; i < values.length; i++) {
      words.put(unit + table + (at + i), values[i] & 0xFFFF);
    }
    return this;
  }

  public ModbusThing set(int unit, String table, int at, String hex) {
    return set(
        unit,
        table,
        at,
        Stream.of(hex.split(" +", -1)).mapToInt(word -> Integer.parseInt(word, 16)).toArray());
  }

  public int get(int unit, int holding) {
    return words.get(unit + "holding" + holding);
  }

  /** Appends a SunSpec model of zeros to a unit's chain, and returns the address of its id. */
  public int addModel(int unit, int id, int length) {
    int at =
        chainEnds.computeIfAbsent(
            unit,
            any -> {
              beginChain(unit, 40_000);
              return 40_002;
            });
    set(unit, "holding", at, new int[length + 2])
        .set(unit, "holding", at, id, length)
        .set(unit, "holding", at + 2 + length, 0xFFFF, 0);
    chainEnds.put(unit, at + 2 + length);
    return at;
  }

  public void restartChain(int unit, int base) {
    beginChain(unit, base);
    chainEnds.put(unit, base + 2);
  }

  @Override
  public void close() throws IOException {
    server.close();
    if (client != null) {
      client.close();
    }
  }

  private void beginChain(int unit, int base) {
    set(unit, "holding", base, "5375 6E53");
  }

  /** A second client waits until the first has gone. */
  private void serve() {
    while (!server.isClosed()) {
      try (Socket socket = server.accept()) {
        client = socket;
        socket.setTcpNoDelay(true);
        connections.incrementAndGet();
        DataInputStream in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
        while (true) {
          int transaction = in.readInt();
          ByteBuffer request = ByteBuffer.wrap(in.readNBytes(in.readUnsignedShort()));
          int unit = request.get() & 0xFF;
          byte[] reply = answer(unit, request);
          if (!silentUnits.contains(unit)) {
            socket
                .getOutputStream()
                .write(
                    ByteBuffer.allocate(7 + reply.length)
                        .putInt(transaction)
                        .putShort((short) (reply.length + 1))
                        .put((byte) unit)
                        .put(reply)
                        .array());
          }
        }
      } catch (IOException gone) {
        client = null;
      }
    }
  }

  private byte[] answer(int unit, ByteBuffer request) {
    int function = request.get();
    int at = request.getChar();
    int second = request.getChar();
    int count = function == 6 ? 1 : second;
    String table = function == 4 ? "input" : "holding";
    heard.add(unit + ": " + function + " at " + at + " x" + count);
    if (refusedFunctions.contains(function)
        || count > 125
        || IntStream.range(at, at + count)
            .anyMatch(each -> !words.containsKey(unit + table + each))) {
      return new byte[] {
        (byte) (function | 0x80), (byte) (refusedFunctions.contains(function) ? 1 : 2)
      };
    }
    if (function <= 4) {
      ByteBuffer reply =
          ByteBuffer.allocate(2 + 2 * count).put((byte) function).put((byte) (2 * count));
      IntStream.range(at, at + count)
          .forEach(each -> reply.putChar((char) words.get(unit + table + each).intValue()));
      return reply.array();
    }
    set(
        unit,
        table,
        at,
        function == 6
            ? new int[] {second}
            : IntStream.range(0, count).map(i -> request.getChar(7 + 2 * i)).toArray());
    onWrite.accept(at);
    return ByteBuffer.allocate(5)
        .put((byte) function)
        .putChar((char) at)
        .putChar((char) second)
        .array();
  }
}
