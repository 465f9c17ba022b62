package energy.lull.gateway.integration.aggregator;

import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.control.port.Snapshot;
import java.time.Instant;
import java.util.List;

/** The home's end of the link, for a test that carries the messages itself. */
public final class BrokerlessLink {
  private final HomeEnd end;

  public BrokerlessLink(Membership membership, byte[] secret, Inbox inbox) {
    end = new HomeEnd(membership, secret, inbox);
  }

  public List<Envelope> exchange(List<String> arrived, Snapshot snapshot, Instant now) {
    return end.exchange(arrived, snapshot, now);
  }
}
