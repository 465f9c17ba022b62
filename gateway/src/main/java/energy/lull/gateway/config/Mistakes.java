package energy.lull.gateway.config;

import energy.lull.gateway.text.BadInput;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;

/** All that is wrong with a file, so that a person can mend it in one go. */
final class Mistakes {
  private static final int MAX_SHOWN = 50;

  private final String file;
  private final Set<Mistake> found = new LinkedHashSet<>();

  private record Mistake(int line, String message) {}

  Mistakes(String file) {
    this.file = file;
  }

  void add(int line, String message) {
    found.add(new Mistake(line, message));
  }

  int count() {
    return found.size();
  }

  BadInput asFailure() {
    String lines =
        found.stream()
            .sorted(Comparator.comparingInt(Mistake::line))
            .limit(MAX_SHOWN)
            .map(mistake -> file + ", line " + mistake.line() + ": " + mistake.message())
            .collect(Collectors.joining("\n"));
    return new BadInput(
        found.size() > MAX_SHOWN
            ? lines + "\n... and " + (found.size() - MAX_SHOWN) + " more"
            : lines);
  }
}
