package energy.lull.gateway.config;

import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.gateway.input.Quantities;
import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.model.home.ContractKind;
import energy.lull.gateway.model.home.Programmes;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.home.Willingness;
import energy.lull.gateway.text.Message;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Reads the blocks {@code contracts} and {@code grid_operator}. */
final class ProgrammesReader {
  /** What §14a of Germany's energy act leaves one device. */
  private static final Power DIMMED = new Power(4200);

  private static final double USUAL_DISCOMFORT = 0.01;

  private ProgrammesReader() {}

  static Programmes read(Section top, List<String> names, DeviceReader devices, MoneyReader money) {
    Section block = top.section("contracts");
    Map<ContractKind, Willingness> contracts = new EnumMap<>(ContractKind.class);
    for (ContractKind kind : ContractKind.values()) {
      if (block.has(kind.word())) {
        contracts.put(kind, willingness(block.section(kind.word()), kind, money));
      }
    }
    boolean signsItself =
        block
            .optional(
                "sign",
                word ->
                    Spelling.choose(
                        word,
                        Map.of("automatic", true, "ask", false),
                        Message.of("expected.signing_policy")))
            .orElse(false);
    block.finish();
    if (!contracts.isEmpty() && !top.has("meter")) {
      top.mistake("contracts", Message.of("config.contracts_need_meter"));
    }
    return new Programmes(
        contracts,
        signsItself,
        top.has("grid_operator") ? dimmed(top.section("grid_operator"), names, devices) : null);
  }

  private static Willingness willingness(Section block, ContractKind kind, MoneyReader money) {
    Power most = block.required("up_to", "2 kW", Quantities::power).orElse(Power.ZERO);
    double threshold = block.optional("from", money::price).orElse(0.0);
    double saturation = block.optional("in_full_from", money::price).orElse(threshold);
    // A paused charger causes no discomfort: Shen's equation (26).
    double discomfort =
        block
            .optional("discomfort", money::amount)
            .orElse(kind == ContractKind.CHARGING ? 0 : USUAL_DISCOMFORT);
    if (saturation < threshold) {
      block.mistake("in_full_from", Message.of("config.full_below_from"));
    }
    block.finish();
    return new Willingness(threshold, saturation, most, discomfort);
  }

  private static Site.Group dimmed(Section block, List<String> names, DeviceReader devices) {
    block.require("contact", "{driver: gpio, pin: 23, use: contact}");
    devices.siteSensorOrVirtual(
        block,
        "contact",
        Site.GRID_CONTACT,
        "{driver: gpio, pin: 23, use: contact}",
        Quantity.CONTACT);
    Site.Group group =
        new Site.Group(
            Site.GRID_CONTACT,
            block.optional("limit", Quantities::power).orElse(DIMMED),
            SiteReader.members(block, names));
    if (block.isEmptyList("appliances")) {
      block.mistake("appliances", Message.of("config.contact_limits_nothing"));
    }
    block.finish();
    return group;
  }
}
