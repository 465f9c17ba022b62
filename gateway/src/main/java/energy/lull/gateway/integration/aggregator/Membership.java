package energy.lull.gateway.integration.aggregator;

import energy.lull.drivers.Settings;
import energy.lull.drivers.mqtt.Mailbox;

/** The settings of the block {@code aggregator}. */
public final class Membership {

  final Mailbox.Address broker;
  final String home;
  private final boolean takesLimits;

  public Membership(Settings settings) {
    broker = Mailbox.Address.read(settings);
    home =
        settings
            .optional("home", Topics::home)
            .or(() -> settings.required("user", "home-17", Topics::home))
            .orElse("");
    takesLimits = settings.flag("limits");

    if (broker.isExposed()) {
      settings.mistake("broker", "the link needs TLS; write the broker as mqtts://host");
    }
  }

  public boolean takesLimits() {
    return takesLimits;
  }
}
