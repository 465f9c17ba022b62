package energy.lull.gateway.control.port;

import energy.lull.gateway.text.Message;

/** A request that cannot be followed. The message is written for the person who made it. */
public final class Refusal extends RuntimeException {
  /** What is wrong with it. */
  public enum Kind {
    INVALID,
    UNKNOWN,
    /** It would be fine at another time. */
    CONFLICT,
    /** The gateway cannot take any request at the moment. */
    UNAVAILABLE
  }

  private final Kind kind;
  private final transient Message reason;

  public Refusal(Kind kind, Message reason) {
    super(reason.toString());
    this.reason = reason;
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }

  public Message reason() {
    return reason;
  }
}
