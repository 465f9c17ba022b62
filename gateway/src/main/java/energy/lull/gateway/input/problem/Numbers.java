package energy.lull.gateway.input.problem;

import energy.lull.gateway.input.Json;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.Slots;
import energy.lull.gateway.text.BadInput;

/** A problem's numbers, and the limits on how large and how many they may be. */
final class Numbers {
  static final int MAX_SLOTS = 2000;
  static final double LARGEST = 1e6;

  private static final int MAX_NUMBERS = 4_000_000;

  private final Slots slots;
  private int numbers;

  Numbers(Slots slots) {
    this.slots = slots;
  }

  Series perSlot(Json parent, String field, double otherwise, double least) {
    return parent
        .find(field)
        .map(json -> perSlot(json, least))
        .orElseGet(() -> constant(otherwise));
  }

  Series perSlot(Json json, double least) {
    if (!json.node().isArray()) {
      return constant(json.number(least, LARGEST));
    }
    if (json.node().size() != slots.count()) {
      throw json.mustBe("one number, or one for each of the " + slots.count() + " slots");
    }
    return Series.of(
        json.list().stream().mapToDouble(value -> value.number(least, LARGEST)).toArray());
  }

  private Series constant(double value) {
    numbers += slots.count();
    if (numbers > MAX_NUMBERS) {
      throw new BadInput(
          "written out for each slot, it has more than the limit of "
              + MAX_NUMBERS
              + " numbers; use fewer slots, groups or thermal loads");
    }
    return Series.constant(slots.count(), value);
  }

  static double number(Json parent, String field, double otherwise, double least, double most) {
    return parent.find(field).map(value -> value.number(least, most)).orElse(otherwise);
  }
}
