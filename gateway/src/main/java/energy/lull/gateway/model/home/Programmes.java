package energy.lull.gateway.model.home;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The demand response that a household has opted into.
 *
 * @param signsItself whether a contract that pays is signed without asking
 * @param dimmed what the grid operator's contact limits, and to how much
 */
public record Programmes(
    Map<ContractKind, Willingness> contracts, boolean signsItself, Site.@Nullable Group dimmed) {
  public static final Programmes NONE = new Programmes(Map.of(), false, null);

  public Programmes {
    contracts = Map.copyOf(contracts);
  }
}
