package energy.lull.gateway.web.page;

import static java.util.Objects.requireNonNull;

import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.home.Household;
import energy.lull.gateway.model.home.ManualOverride;
import energy.lull.gateway.model.home.SetPoint;
import energy.lull.gateway.text.Formats;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Something that sets the plan aside for a while.
 *
 * @param route the one that ends it, or empty if nothing can
 */
public record Notice(String text, String route, String appliance, String button) {
  static List<Notice> allOf(PageView view) {
    List<Notice> notices = new ArrayList<>();
    new ResponseView(view).banners().forEach(text -> notices.add(plain(text)));
    Household household = view.snapshot().household();
    if (household.isAwayAt(view.now())) {
      notices.add(
          new Notice(
              "Away until "
                  + view.when(household.awayUntil())
                  + ". No new run of a machine or the car is planned before then.",
              "page/away",
              "",
              "We are back"));
    }
    view.snapshot().storages().stream()
        .map(storage -> storage.equipment().name())
        .filter(name -> household.isBoosted(name, view.now()))
        .forEach(
            name ->
                notices.add(
                    boosted(
                        name,
                        view.formats().time(requireNonNull(household.boostedUntil().get(name))))));
    for (Snapshot.DeviceStatus device : view.snapshot().devices()) {
      Optional.ofNullable(device.override())
          .ifPresent(override -> notices.add(byHand(override, view.formats())));
      Optional.ofNullable(device.heldAt()).ifPresent(power -> notices.add(held(device, power)));
    }
    return notices;
  }

  private static Notice boosted(String name, String until) {
    return new Notice(name + " is boosted until " + until + ".", "page/resume", name, "End boost");
  }

  private static Notice byHand(ManualOverride override, Formats formats) {
    return new Notice(
        override.appliance()
            + " was switched "
            + (override.output().isOn() ? "on" : "off")
            + " by hand, and stays so until "
            + formats.time(override.until())
            + ".",
        "page/resume",
        override.appliance(),
        "Back to the plan");
  }

  private static Notice held(Snapshot.DeviceStatus device, SetPoint at) {
    return plain(
        device.appliance()
            + (at.expected().watts() > SetPoint.HOLD_POWER.watts()
                ? " is held at " + PageView.kw(at.expected())
                : " is held back")
            + (device.heldForFuse() ? " for the fuse" : " for a limit")
            + ", until there is room again.");
  }

  private static Notice plain(String text) {
    return new Notice(text, "", "", "");
  }
}
