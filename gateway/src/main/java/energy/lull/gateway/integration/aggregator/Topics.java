package energy.lull.gateway.integration.aggregator;

/** Each home has one topic each way, so that a broker's access rules can keep homes apart. */
public final class Topics {
  private static final String HOMES = "lull/v1/homes/";

  /** The filter for what all homes send. */
  public static final String FROM_ALL = HOMES + "+/up";

  private Topics() {}

  public static String fromHome(String home) {
    return HOMES + home + "/up";
  }

  public static String toHome(String home) {
    return HOMES + home + "/down";
  }

  public static String homeOf(String topic) {
    return topic.substring(HOMES.length(), topic.lastIndexOf('/'));
  }

  /** A parser for a home's name. */
  public static String home(String text) {
    if (!isHome(text)) {
      throw new IllegalArgumentException("a home's name has only letters, digits, _ and -");
    }
    return text;
  }

  public static boolean isHome(String name) {
    return name.matches("[A-Za-z0-9_-]{1,60}");
  }
}
