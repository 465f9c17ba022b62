package energy.lull.gateway.rules.dr;

import energy.lull.gateway.text.Message;
import java.util.Locale;

/** The home's answer to an offer, with its reason. */
public record Answer(Status status, Message reason) {
  /** Where an offer stands. */
  public enum Status {
    ACCEPTED,
    VETOED,
    /** It passes the rules, and the person wants to be asked. */
    WAITING,
    /** It was accepted, and then a cheaper one came. */
    REPLACED,
    /** It was accepted, and then its job was called off, overridden or missed. */
    UNDELIVERED,
    /** The aggregator took it back before its job began. */
    WITHDRAWN;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static Answer veto(Message reason) {
    return new Answer(Status.VETOED, reason);
  }

  /** Whether the home said yes. Only a withdrawal changes that afterwards. */
  public boolean accepted() {
    return status != Status.VETOED && status != Status.WAITING && status != Status.WITHDRAWN;
  }

  public Answer become(Status next) {
    return new Answer(next, reason);
  }
}
