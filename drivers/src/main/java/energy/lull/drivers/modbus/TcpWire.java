package energy.lull.drivers.modbus;

import com.ghgande.j2mod.modbus.ModbusException;
import com.ghgande.j2mod.modbus.ModbusSlaveException;
import com.ghgande.j2mod.modbus.io.ModbusTCPTransaction;
import com.ghgande.j2mod.modbus.msg.ExceptionResponse;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import com.ghgande.j2mod.modbus.net.TCPMasterConnection;
import java.net.InetAddress;
import java.time.Duration;

/** Modbus TCP. */
final class TcpWire implements Wire {
  private final TCPMasterConnection connection;

  TcpWire(String host, int port, Duration timeout) throws BusFault {
    try {
      connection = new TCPMasterConnection(InetAddress.getByName(host));
      connection.setPort(port);
      connection.setTimeout((int) timeout.toMillis());
      connection.connect();
    } catch (Exception e) {
      throw new BusFault(BusFault.Kind.UNREACHABLE, "", e);
    }
  }

  @Override
  public ModbusResponse exchange(ModbusRequest request, Duration timeout) throws BusFault {
    try {
      connection.setTimeout((int) timeout.toMillis());
      ModbusTCPTransaction transaction = new ModbusTCPTransaction(connection);
      transaction.setRetries(1);
      transaction.setRequest(request);
      transaction.execute();
      return transaction.getResponse();
    } catch (ModbusSlaveException e) {
      return new ExceptionResponse(request.getFunctionCode(), e.getType());
    } catch (ModbusException | RuntimeException e) {
      throw new BusFault(BusFault.Kind.SILENT, "", e);
    }
  }

  @Override
  public void close() {
    connection.close();
  }
}
