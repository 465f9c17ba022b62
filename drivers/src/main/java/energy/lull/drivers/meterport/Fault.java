package energy.lull.drivers.meterport;

import energy.lull.drivers.DeviceException;

/** Why a connection gives no reading. A later one says more about the cause than an earlier. */
enum Fault {
  SILENCE,
  NOISE,
  OVERSIZED,
  DAMAGED,
  MALFORMED,
  FLOOD,
  ENCRYPTED,
  NO_POWER;

  Fault orClearer(Fault other) {
    return other.compareTo(this) > 0 ? other : this;
  }

  DeviceException at(String place, Protocol protocol) {
    return new DeviceException(place + " " + words(protocol == Protocol.P1));
  }

  private String words(boolean p1) {
    return switch (this) {
      case SILENCE ->
          p1
              ? "sends nothing; check the cable, and that the grid operator has enabled the P1 port"
              : "sends nothing; check that the head sits on the meter's infrared port, the right"
                  + " way up";
      case NOISE ->
          p1
              ? "sends no P1 telegrams; check the baud rate (115200, or 9600 before DSMR 4), and"
                  + " that the cable inverts the signal"
              : "sends no SML; check the baud rate (usually 9600 with 8N1), or try the driver p1"
                  + " if the meter sends text";
      case OVERSIZED ->
          "sends telegrams that do not end within "
              + Decoder.MAX_BYTES / 1024
              + " KiB; check the cable and the baud rate";
      case DAMAGED ->
          p1
              ? "sends telegrams that fail their checksum or parity; check the cable's plugs, or"
                  + " try a shorter one"
              : "sends telegrams that fail their checksum; centre the head on the infrared port,"
                  + " and shade it";
      case MALFORMED ->
          "sends telegrams that Lull cannot read"
              + (p1 ? "" : ", or with more than " + SmlReader.MAX_DEPTH + " levels")
              + "; check the cable, or read the meter through a reader with HTTP or MQTT";
      case FLOOD ->
          "sends telegrams faster than a meter does, so they may be old; restart the adapter";
      case ENCRYPTED ->
          "sends encrypted telegrams; use a reader that decrypts them with the grid operator's key";
      case NO_POWER ->
          p1
              ? "sends telegrams without power; check that this is the electricity meter's port"
              : "gives no power; enter the meter's PIN, which the meter operator has, and set"
                  + " InF to on";
    };
  }
}
