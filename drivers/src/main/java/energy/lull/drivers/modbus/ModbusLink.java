package energy.lull.drivers.modbus;

import com.ghgande.j2mod.modbus.ModbusException;
import com.ghgande.j2mod.modbus.ModbusSlaveException;
import com.ghgande.j2mod.modbus.facade.ModbusTCPMaster;
import com.ghgande.j2mod.modbus.procimg.InputRegister;
import com.ghgande.j2mod.modbus.procimg.Register;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import energy.lull.drivers.DeviceException;
import energy.lull.drivers.points.Layout;
import energy.lull.drivers.points.Message;
import energy.lull.drivers.points.Payload;
import energy.lull.drivers.points.PolledLink;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One TCP connection. It is dropped after any failure, so that a late reply is never taken for the
 * next.
 */
final class ModbusLink extends PolledLink {
  private final Target target;
  private final Duration timeout;
  private @Nullable ModbusTCPMaster master;

  record Target(String host, int port, int unit) {
    String place(String at) {
      return "modbus://" + host + ":" + port + " unit " + unit + " " + at;
    }
  }

  @FunctionalInterface
  private interface Exchange<T> {
    T over(ModbusTCPMaster master, Cell cell) throws ModbusException, DeviceException;
  }

  ModbusLink(Layout layout, Target target, Duration timeout) {
    super(layout);
    this.target = target;
    this.timeout = timeout;
  }

  @Override
  protected String place(String at) {
    return target.place(at);
  }

  @Override
  protected String fetch(String at) throws DeviceException {
    int unit = target.unit();
    return exchange(
        at,
        (bus, cell) ->
            switch (cell.table()) {
              case HOLDING ->
                  cell.decode(
                      words(bus.readMultipleRegisters(unit, cell.number(), cell.type().words)));
              case INPUT ->
                  cell.decode(
                      words(bus.readInputRegisters(unit, cell.number(), cell.type().words)));
              case COIL -> bus.readCoils(unit, cell.number(), 1).getBit(0) ? "1" : "0";
              case DISCRETE -> bus.readInputDiscretes(unit, cell.number(), 1).getBit(0) ? "1" : "0";
            });
  }

  @Override
  protected boolean meansNoValue(String at, Payload payload) {
    return Cell.parse(at).meansNoValue(payload.text());
  }

  @Override
  public void send(Message message) throws DeviceException {
    double value = Double.parseDouble(message.payload());
    exchange(
        message.at(),
        (bus, cell) -> {
          if (cell.table() == Cell.Table.COIL) {
            return bus.writeCoil(target.unit(), cell.number(), value != 0);
          }
          Register[] words =
              Arrays.stream(cell.encode(value))
                  .mapToObj(SimpleRegister::new)
                  .toArray(Register[]::new);
          return words.length == 1
              ? bus.writeSingleRegister(target.unit(), cell.number(), words[0])
              : bus.writeMultipleRegisters(target.unit(), cell.number(), words);
        });
  }

  @Override
  public void close() {
    if (master != null) {
      master.disconnect();
      master = null;
    }
  }

  private <T> T exchange(String at, Exchange<T> exchange) throws DeviceException {
    try {
      return exchange.over(connected(at), Cell.parse(at));
    } catch (ModbusSlaveException e) {
      throw new DeviceException(
          place(at)
              + " was refused ("
              + e.getMessage()
              + "); check 'unit_id' and the register, which counts from 0",
          e);
    } catch (ModbusException | RuntimeException e) {
      close();
      throw DeviceException.silent(place(at), e);
    }
  }

  private ModbusTCPMaster connected(String at) throws DeviceException {
    if (master == null) {
      try {
        // j2mod would only log a name that it cannot resolve.
        ModbusTCPMaster fresh =
            new ModbusTCPMaster(
                InetAddress.getByName(target.host()).getHostAddress(),
                target.port(),
                (int) timeout.toMillis(),
                false);
        fresh.connect();
        fresh.setRetries(1);
        master = fresh;
      } catch (Exception e) {
        throw DeviceException.silent(place(at), e);
      }
    }
    return master;
  }

  private static int[] words(InputRegister[] registers) {
    return Arrays.stream(registers).mapToInt(InputRegister::toUnsignedShort).toArray();
  }
}
