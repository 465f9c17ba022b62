package energy.lull.gateway.control.port;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.rules.dr.Contract;
import energy.lull.gateway.rules.dr.Offer;
import energy.lull.gateway.rules.dr.Pay;

/** What an aggregator asks of the home. Each may come twice, and a withdrawal may overtake it. */
public sealed interface AggregatorRequest {
  String id();

  record Offered(Offer offer) implements AggregatorRequest {
    @Override
    public String id() {
      return offer.id();
    }
  }

  record Proposed(Contract contract) implements AggregatorRequest {
    @Override
    public String id() {
      return contract.id();
    }
  }

  record Called(String id, String contract, Window span) implements AggregatorRequest {}

  record Limited(String id, Window span, Power most, Pay pay) implements AggregatorRequest {}

  record Withdrawn(AggregatorRequest request) implements AggregatorRequest {
    @Override
    public String id() {
      return request.id();
    }
  }
}
