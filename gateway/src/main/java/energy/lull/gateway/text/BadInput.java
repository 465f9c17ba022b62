package energy.lull.gateway.text;

/** Input that cannot be used. The message names the place and the cure, and is shown as it is. */
public class BadInput extends RuntimeException {
  private static final int LONGEST_QUOTE = 60;

  public BadInput(String message) {
    super(message);
  }

  /** Someone's text in quotation marks, short and on one line. */
  public static String quote(String text) {
    return "'" + shortened(text).replaceAll("\\p{Cc}", " ") + "'";
  }

  public static String shortened(String text) {
    return text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
  }
}
