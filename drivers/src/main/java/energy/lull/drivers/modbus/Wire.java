package energy.lull.drivers.modbus;

import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import java.time.Duration;

/** An open connection that carries one request at a time. */
interface Wire extends AutoCloseable {
  /** The unit's answer, which may be a refusal. */
  ModbusResponse exchange(ModbusRequest request, Duration timeout) throws BusFault;

  @Override
  void close();
}
