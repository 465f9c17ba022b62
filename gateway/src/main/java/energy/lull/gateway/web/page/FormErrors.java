package energy.lull.gateway.web.page;

import energy.lull.gateway.text.BadInput;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The config's mistakes, in the words of the page on which they were made. */
public final class FormErrors {
  private static final Pattern LINE = Pattern.compile("^.*?, line (\\d{1,6}): (.*)");

  private FormErrors() {}

  /** For a form: its labels in place of the file's keys, and no lines. */
  static BadInput in(Form form, BadInput mistakes) {
    return new BadInput(
        String.valueOf(mistakes.getMessage())
            .lines()
            .map(
                line -> {
                  String words = LINE.matcher(line).replaceFirst("$2");
                  for (Field field :
                      form.groups().stream().flatMap(group -> group.fields().stream()).toList()) {
                    String key = Pattern.quote(field.name());
                    words =
                        words
                            .replaceFirst(
                                "^" + key + ":", Matcher.quoteReplacement(field.label() + ":"))
                            .replaceFirst(
                                "^\\w+ needs '" + key + "', such as '" + key + ": (.*)'$",
                                Matcher.quoteReplacement(
                                        "'" + field.label() + "' is missing; it is such as ")
                                    + "$1");
                    words =
                        field.name().contains("_")
                            ? words.replaceAll(
                                "\\b" + key + "\\b",
                                Matcher.quoteReplacement("'" + field.label() + "'"))
                            : words;
                  }
                  return words;
                })
            .collect(Collectors.joining("\n")));
  }

  /** For the whole file, whose box shows no line numbers: each with the line that it is about. */
  public static List<String> in(String text, String mistakes) {
    List<String> lines = text.lines().toList();
    return mistakes
        .lines()
        .map(
            mistake -> {
              Matcher parts = LINE.matcher(mistake);
              int number = parts.matches() ? Integer.parseInt(parts.group(1)) : 0;
              return number < 1 || number > lines.size()
                  ? mistake
                  : "Line "
                      + number
                      + ", "
                      + BadInput.quote(lines.get(number - 1).strip())
                      + ": "
                      + parts.group(2);
            })
        .toList();
  }
}
