package energy.lull.gateway.web.auth;

import java.util.Locale;

/** What a caller may do. */
public enum Scope {
  READ,
  FULL;

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
