package energy.lull.drivers.peers;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Debian's pymodbus as a server, whose registers are read and set behind Modbus's back. */
public final class Pymodbus extends Peer {
  static final String PYTHON = "/usr/bin/python3";

  /** Each line of input is "TABLE REGISTER TYPE WORD_ORDER [VALUE]"; pymodbus does the coding. */
  private static final String SERVER =
      """
      import sys, threading
      from pymodbus.datastore import ModbusSequentialDataBlock as Block, ModbusServerContext, ModbusSlaveContext
      from pymodbus.payload import BinaryPayloadBuilder, BinaryPayloadDecoder
      from pymodbus.server import StartTcpServer
      unit = ModbusSlaveContext(zero_mode=True, **{t: Block(0, [0] * 200) for t in ("di", "co", "ir", "hr")})
      def serve_test():
          for line in sys.stdin:
              table, at, kind, order, *value = line.split()
              function = {"holding": 3, "input": 4}[table]
              if value:
                  coder = BinaryPayloadBuilder(byteorder=">", wordorder=order)
                  getattr(coder, "add_" + kind)(eval(value[0]))
                  unit.setValues(function, int(at), coder.to_registers())
              coder = BinaryPayloadDecoder.fromRegisters(unit.getValues(function, int(at), 4), ">", order)
              print(getattr(coder, "decode_" + kind)(), flush=True)
      threading.Thread(target=serve_test, daemon=True).start()
      StartTcpServer(context=ModbusServerContext(unit), address=("127.0.0.1", int(sys.argv[1])), allow_reuse_address=True)
      """;

  private final int port = freePort();

  public Pymodbus() throws IOException {
    require();
    start();
  }

  static void require() {
    Programs.requireThat(
        "pymodbus",
        Files.isExecutable(Path.of(PYTHON))
            && Files.isDirectory(Path.of("/usr/lib/python3/dist-packages/pymodbus")));
  }

  @Override
  public void start() throws IOException {
    process =
        new ProcessBuilder(PYTHON, "-c", SERVER, Integer.toString(port))
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    awaitPort(port);
  }

  public String address() {
    return "127.0.0.1:" + port;
  }

  /** Such as "holding 3 32bit_int &gt;", with a value after it to set it. */
  public double register(String line) {
    try {
      process.outputWriter().append(line).append('\n').flush();
      return Double.parseDouble(process.inputReader().readLine());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
