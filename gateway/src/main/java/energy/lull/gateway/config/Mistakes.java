package energy.lull.gateway.config;

import energy.lull.gateway.text.Message;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Set;

/** Gathers all that is wrong with a file, so that a person can mend it in one go. */
final class Mistakes {
  private final String file;
  private final Set<BadConfig.Mistake> found = new LinkedHashSet<>();

  Mistakes(String file) {
    this.file = file;
  }

  void add(int line, Message message) {
    add("", line, message);
  }

  void add(String key, int line, Message message) {
    found.add(new BadConfig.Mistake(key, line, message));
  }

  int count() {
    return found.size();
  }

  BadConfig asFailure() {
    return new BadConfig(
        file, found.stream().sorted(Comparator.comparingInt(BadConfig.Mistake::line)).toList());
  }
}
