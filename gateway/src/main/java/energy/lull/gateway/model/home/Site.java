package energy.lull.gateway.model.home;

import energy.lull.drivers.Power;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The home's connection to the grid.
 *
 * @param fuse the limit on all phases together; each phase has an equal share of it
 * @param baseLoad what is assumed of the unsteered load where no day has been measured
 * @param solar the panels' peak power
 * @param phaseOf by the equipment's name
 * @param uncuttable the appliances that Lull can start but not stop
 */
public record Site(
    @Nullable Power fuse,
    int phases,
    List<Group> groups,
    Power baseLoad,
    boolean metered,
    @Nullable Power solar,
    Map<String, Phase> phaseOf,
    Set<String> uncuttable,
    Generation generation) {
  // What the sensors that belong to no appliance are called.
  public static final String GRID_METER = "grid meter";
  public static final String SOLAR_METER = "solar meter";
  public static final String OUTDOOR_SENSOR = "outdoor sensor";
  public static final String GRID_CONTACT = "grid operator's contact";

  public Site {
    groups = List.copyOf(groups);
    phaseOf = Map.copyOf(phaseOf);
    uncuttable = Set.copyOf(uncuttable);
  }

  /** Equipment that shares a limit. */
  public record Group(String name, Power limit, List<String> members) {}

  Site withVirtualInverter() {
    return new Site(
        fuse, phases, groups, baseLoad, metered, solar, phaseOf, uncuttable, generation.virtual());
  }

  public Phase phaseOf(String equipment) {
    return phaseOf.getOrDefault(equipment, Phase.UNKNOWN);
  }

  /** The configured groups, and one for each phase on which several things are known to be. */
  public List<Group> groupsWithPhases() {
    List<Group> all = new ArrayList<>(groups);
    for (int number = 0; number < phases && phases > 1 && fuse != null; number++) {
      Phase phase = Phase.number(number);
      List<String> members =
          phaseOf.keySet().stream().filter(name -> phaseOf(name) == phase).sorted().toList();
      if (members.size() > 1
          && groups.stream().noneMatch(group -> group.name().equals(phase.name()))) {
        all.add(new Group(phase.name(), new Power(fuse.watts() / phases), members));
      }
    }
    return all;
  }
}
