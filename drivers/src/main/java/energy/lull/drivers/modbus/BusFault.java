package energy.lull.drivers.modbus;

import com.ghgande.j2mod.modbus.ModbusSlaveException;
import energy.lull.drivers.DeviceException;
import org.jspecify.annotations.Nullable;

/** A request that got no usable answer. */
final class BusFault extends Exception {
  /** How far the request came. */
  enum Kind {
    /** The host or the serial port cannot be opened. */
    UNREACHABLE,
    SILENT,
    /** The unit answered with a Modbus exception. */
    REFUSED
  }

  final Kind kind;

  /** {@code detail} is for the owner, and may be empty. */
  BusFault(Kind kind, String detail, @Nullable Throwable cause) {
    super(detail, cause);
    this.kind = kind;
  }

  static BusFault refusal(int code) {
    // A gateway answers for a unit behind it that does not.
    boolean forAnother = code == 0x0A || code == 0x0B;
    return new BusFault(
        forAnother ? Kind.SILENT : Kind.REFUSED,
        forAnother
            ? "its gateway cannot reach it; check 'unit_id'"
            : ModbusSlaveException.getMessage(code),
        null);
  }

  DeviceException at(String place) {
    String detail = String.valueOf(getMessage());
    if (kind == Kind.REFUSED) {
      return new DeviceException(
          place
              + " was refused ("
              + detail
              + "); check 'unit_id' and the register, which counts from 0",
          this);
    }
    return new DeviceException(
        place
            + " does not answer; "
            + (detail.isEmpty()
                ? "check its power, network and address, that Modbus is on, and that no other program holds its one connection"
                : detail),
        this);
  }
}
