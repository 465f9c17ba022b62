package energy.lull.gateway.persistence;

/** The database file is corrupt. */
public final class DamagedDatabase extends RuntimeException {
  DamagedDatabase(String file, Exception cause) {
    super(file + " is damaged: " + cause.getMessage(), cause);
  }
}
