package energy.lull.gateway.model.home;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every appliance that the home has had, so that renames can be recognised. */
public record Roster(List<Identity> all) {
  public static final Roster EMPTY = new Roster(List.of());

  public Roster {
    all = List.copyOf(all);
  }

  /**
   * The roster after a config change. The same device under a new name is a rename, and the same
   * name on a new device is a replaced plug. A virtual device has no address, so it counts as
   * renamed only if exactly one of its kind has gone and one has come.
   */
  public Roster following(List<Identity> listed) {
    Matching matching = new Matching(all, listed);
    matching.pair((known, next) -> known.name().equals(next.name()) && known.hasDeviceOf(next));
    // Two appliances that have swapped their plugs keep their names.
    matching.pair(
        (known, next) ->
            !next.device().isEmpty()
                && known.hasDeviceOf(next)
                && (listed.stream().noneMatch(each -> each.name().equals(known.name()))
                    || all.stream()
                        .noneMatch(each -> each.present() && each.name().equals(next.name()))));
    matching.pair((known, next) -> known.name().equals(next.name()));
    matching.pair(
        (known, next) ->
            known.kind().equals(next.kind()) && known.name().equalsIgnoreCase(next.name()));
    matching.pair(
        (known, next) ->
            known.present()
                && known.hasDeviceOf(next)
                && next.device().isEmpty()
                && matching.isOnlyChangeOfItsKind(next));
    return new Roster(matching.result());
  }

  /** By name, the ids that differ from it. */
  public Map<String, String> ids() {
    return all.stream()
        .filter(each -> each.present() && !each.id().equals(each.name()))
        .collect(Collectors.toMap(Identity::name, Identity::id));
  }

  /** The new names by the old ones. */
  public Map<String, String> renamesIn(Roster next) {
    Map<String, String> renames = new HashMap<>();
    all.forEach(
        known ->
            next.all.stream()
                .filter(each -> each.id().equals(known.id()) && !each.name().equals(known.name()))
                .forEach(each -> renames.put(known.name(), each.name())));
    return renames;
  }

  private static final class Matching {
    private final List<Identity> left;
    private final List<Identity> open;
    private final List<Identity> paired = new ArrayList<>();

    Matching(List<Identity> known, List<Identity> listed) {
      left = new ArrayList<>(known);
      left.sort(Comparator.comparing(each -> !each.present()));
      open = new ArrayList<>(listed);
    }

    void pair(BiPredicate<Identity, Identity> same) {
      for (Identity next : List.copyOf(open)) {
        left.stream()
            .filter(known -> same.test(known, next))
            .findFirst()
            .ifPresent(
                known -> {
                  left.remove(known);
                  open.remove(next);
                  paired.add(next.as(known.id()));
                });
      }
    }

    boolean isOnlyChangeOfItsKind(Identity next) {
      return open.stream().filter(next::hasDeviceOf).count() == 1
          && left.stream().filter(known -> known.present() && known.hasDeviceOf(next)).count() == 1;
    }

    List<Identity> result() {
      List<Identity> result = new ArrayList<>(paired);
      // Keep removed appliances, unless another has taken the name and with it their history.
      left.stream()
          .filter(gone -> paired.stream().noneMatch(each -> each.name().equals(gone.name())))
          .map(Identity::absent)
          .forEach(result::add);
      for (Identity added : open) {
        Set<String> slugs =
            Stream.concat(result.stream(), left.stream())
                .map(each -> Appliance.slug(each.id()))
                .collect(Collectors.toSet());
        String id = added.name();
        for (int number = 2; slugs.contains(Appliance.slug(id)); number++) {
          id = added.name() + " " + number;
        }
        result.add(added.as(id));
      }
      result.sort(Comparator.comparing(Identity::id));
      return result;
    }
  }
}
