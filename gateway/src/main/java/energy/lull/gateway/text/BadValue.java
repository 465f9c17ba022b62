package energy.lull.gateway.text;

/** A value that cannot be used. Whoever catches it knows the place, and adds that. */
public final class BadValue extends IllegalArgumentException {
  private final transient Message message;

  public BadValue(Message message) {
    super(message.toString());
    this.message = message;
  }

  /** A driver's parser throws a plain exception, whose text is taken as it is. */
  public static Message messageOf(RuntimeException e) {
    return e instanceof BadValue own ? own.message : Message.verbatim(e.getMessage());
  }
}
