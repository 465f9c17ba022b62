package energy.lull.gateway.model.home;

/**
 * What makes an appliance the same one from one config to the next.
 *
 * @param id the name that it first had, with a number if another had that one's slug already. Job
 *     ids, topics and pseudonyms are made from it.
 * @param device its switch's address; empty for a virtual one
 * @param present whether it is in the config
 */
public record Identity(String id, String name, String kind, String device, boolean present) {
  /** As a config describes it, before it is matched with what is on record. */
  public static Identity of(Equipment equipment, String device) {

    return new Identity(equipment.name(), equipment.name(), equipment.kindName(), device, true);
  }

  Identity as(String otherId) {
    return new Identity(otherId, name, kind, device, present);
  }

  Identity absent() {
    return new Identity(id, name, kind, device, false);
  }

  boolean hasDeviceOf(Identity other) {
    return kind.equals(other.kind) && device.equals(other.device);
  }
}
