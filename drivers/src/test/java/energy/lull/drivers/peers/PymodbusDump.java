package energy.lull.drivers.peers;

import java.io.IOException;
import java.nio.file.Path;

/** Debian's pymodbus, serving a file of lines such as "40000: 5375 6E53" as holding registers. */
public final class PymodbusDump extends Peer {
  private static final String SERVER =
      """
      import sys
      from pymodbus.datastore import ModbusServerContext, ModbusSlaveContext, ModbusSparseDataBlock
      from pymodbus.server import StartTcpServer
      from pymodbus.transaction import ModbusRtuFramer, ModbusSocketFramer
      words = {}
      for line in open(sys.argv[2]):
          at, _, rest = line.partition(":")
          words.update({int(at) + i: int(word, 16) for i, word in enumerate(rest.split())})
      unit = ModbusSlaveContext(zero_mode=True, hr=ModbusSparseDataBlock(words))
      StartTcpServer(context=ModbusServerContext(unit), address=("127.0.0.1", int(sys.argv[1])),
                     framer=ModbusRtuFramer if sys.argv[3] == "true" else ModbusSocketFramer, allow_reuse_address=True)
      """;

  private final int port = freePort();
  private final Path dump;
  private final boolean rtu;

  public PymodbusDump(Path dump, boolean rtu) throws IOException {
    Pymodbus.require();
    this.dump = dump;
    this.rtu = rtu;
    start();
  }

  @Override
  public void start() throws IOException {
    launch(
        Pymodbus.PYTHON,
        "-c",
        SERVER,
        Integer.toString(port),
        dump.toString(),
        Boolean.toString(rtu));
    awaitPort(port);
  }

  public String address() {
    return "127.0.0.1:" + port;
  }
}
