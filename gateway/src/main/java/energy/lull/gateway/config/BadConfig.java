package energy.lull.gateway.config;

import energy.lull.gateway.text.BadInput;
import energy.lull.gateway.text.Message;
import java.util.List;
import java.util.stream.Collectors;

/** All that is wrong with a config file. Its message has one line for each mistake. */
public final class BadConfig extends BadInput {
  private static final int MAX_SHOWN = 50;

  private final transient List<Mistake> mistakes;

  /** {@code key} is the setting that it is about, or empty. */
  public record Mistake(String key, int line, Message message) {}

  BadConfig(String file, List<Mistake> all) {
    super(
        all.stream()
                .limit(MAX_SHOWN)
                .map(mistake -> file + ", line " + mistake.line() + ": " + mistake.message())
                .collect(Collectors.joining("\n"))
            + (all.size() > MAX_SHOWN ? "\n... and " + (all.size() - MAX_SHOWN) + " more" : ""));
    mistakes = all.stream().limit(MAX_SHOWN).toList();
  }

  public List<Mistake> mistakes() {
    return mistakes;
  }
}
