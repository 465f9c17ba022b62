package energy.lull.gateway.model.home;

import java.util.Locale;

/** Shen's three contracts. */
public enum ContractKind {
  /** The home draws less, and does not make up for it straight afterwards. */
  CURTAILMENT,
  /** The home draws less, and makes up for it in the off-peak hours that the contract names. */
  SHIFTING,
  /** Chargers and pumps draw less, for a few hours a day of the aggregator's choice. */
  CHARGING;

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
