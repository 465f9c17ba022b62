package energy.lull.gateway.web.page;

import energy.lull.gateway.config.BadConfig;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.BadInput;
import energy.lull.gateway.text.Language;
import energy.lull.gateway.text.Message;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The config's mistakes, in the words of the page on which they were made. */
public final class FormErrors {
  private FormErrors() {}

  /** For a form: its labels in place of the file's keys, and no lines. */
  static BadInput in(Form form, BadInput failure, Language language) {
    Map<String, String> labels = new HashMap<>();
    form.groups()
        .forEach(
            group ->
                group.fields().forEach(field -> labels.putIfAbsent(field.name(), field.label())));
    return new BadInput(
        String.join(
            "\n",
            lines(
                failure,
                mistake ->
                    language.say(
                        labelled(mistake, labels),
                        key -> labels.containsKey(key) ? "'" + labels.get(key) + "'" : key))));
  }

  /** For the whole file, whose box shows no line numbers: each with the line that it is about. */
  public static List<String> in(String text, BadInput failure, Language language) {
    List<String> lines = text.lines().toList();
    return lines(
        failure,
        mistake ->
            language.say(
                mistake.line() > lines.size()
                    ? mistake.message()
                    : Message.of(
                        "form.in_line",
                        Arg.number(mistake.line()),
                        Arg.quoted(lines.get(mistake.line() - 1).strip()),
                        mistake.message())));
  }

  private static List<String> lines(BadInput failure, Function<BadConfig.Mistake, String> line) {
    return failure instanceof BadConfig config
        ? config.mistakes().stream().map(line).toList()
        : String.valueOf(failure.getMessage()).lines().toList();
  }

  private static Message labelled(BadConfig.Mistake mistake, Map<String, String> labels) {
    Message message = mistake.message();
    if (!labels.containsKey(mistake.key())) {
      return message;
    }
    Arg label = Arg.text(labels.get(mistake.key()));
    return switch (message.key()) {
      case "config.bad_value" -> Message.of(message.key(), label, message.args().get(1));
      case "config.missing" -> Message.of("form.missing", label, message.args().get(2));
      default -> message;
    };
  }
}
