package energy.lull.drivers.coap;

import java.util.Objects;
import java.util.function.Consumer;
import org.eclipse.californium.core.coap.Request;
import org.eclipse.californium.core.coap.Response;
import org.eclipse.californium.core.coap.Token;
import org.eclipse.californium.core.network.CoapEndpoint;
import org.eclipse.californium.core.observe.NotificationListener;
import org.eclipse.californium.core.observe.NotificationOrder;
import org.jspecify.annotations.Nullable;

/** The observing of one resource. It keeps its token, so that the device holds one entry for it. */
final class Observation implements NotificationListener {
  private final Consumer<String> listener;
  private @Nullable CoapEndpoint endpoint;
  private volatile @Nullable Request latest;
  private NotificationOrder order = new NotificationOrder(0);

  Observation(Consumer<String> listener) {
    this.listener = listener;
  }

  /** Makes a GET that has not been sent the registration. */
  void renewWith(Request request, CoapEndpoint on) {
    Request last = latest;
    if (!on.equals(endpoint)) {
      end();
      endpoint = on;
      on.addNotificationListener(this);
    } else if (last != null && last.getToken() != null) {
      request.setToken(last.getToken());
    }
    latest = request.setObserve();
  }

  /**
   * The sequence number starts anew when the device restarts, so the order goes by its latest
   * answer.
   */
  synchronized void answered(Response response) {
    order =
        new NotificationOrder(Objects.requireNonNullElse(response.getOptions().getObserve(), 0));
  }

  @Override
  public synchronized void onNotification(Request request, Response response) {
    Request own = latest;
    if (own != null
        && response.getToken().equals(own.getToken())
        && response.isSuccess()
        && order.isNew(response)) {
      listener.accept(response.getPayloadString());
    }
  }

  /** The device learns of it from the reset that its next notification gets. */
  void end() {
    Token token = latest == null ? null : latest.getToken();
    if (endpoint != null) {
      endpoint.removeNotificationListener(this);
      if (token != null && endpoint.isStarted()) {
        endpoint.cancelObservation(token);
      }
    }
  }
}
