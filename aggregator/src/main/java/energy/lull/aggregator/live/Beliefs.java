package energy.lull.aggregator.live;

import energy.lull.aggregator.pricing.Belief;
import energy.lull.gateway.persistence.Database.Write;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What answers have shown of each appliance's α, with the changes that are still to be stored. */
final class Beliefs {
  private final Books books;
  private final Map<List<String>, Belief> changed = new HashMap<>();

  Beliefs(Books books) {
    this.books = books;
  }

  Belief of(String home, String appliance) {
    return Optional.ofNullable(changed.get(List.of(home, appliance)))
        .or(
            () ->
                books
                    .read(
                        "SELECT low, high FROM beliefs WHERE home = ? AND appliance = ?",
                        row -> new Belief(row.getDouble(1), row.getDouble(2)),
                        home,
                        appliance)
                    .stream()
                    .findFirst())
        .orElse(Belief.NONE);
  }

  Write learn(String home, String appliance, double share, boolean accepted) {
    Belief next = of(home, appliance).after(share, accepted);
    changed.put(List.of(home, appliance), next);
    return Write.of(
        "REPLACE INTO beliefs VALUES (?, ?, ?, ?)", home, appliance, next.low(), next.high());
  }
}
