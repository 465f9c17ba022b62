package energy.lull.gateway.persistence;

/** The file is no longer what was written to it. */
public final class DamagedDatabase extends RuntimeException {
  DamagedDatabase(String file, Exception cause) {
    super(file + " is damaged: " + cause.getMessage(), cause);
  }
}
