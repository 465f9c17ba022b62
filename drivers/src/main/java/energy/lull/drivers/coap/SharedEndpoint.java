package energy.lull.drivers.coap;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.points.Payload;
import java.io.IOException;
import org.eclipse.californium.core.config.CoapConfig;
import org.eclipse.californium.core.network.CoapEndpoint;
import org.eclipse.californium.elements.config.Configuration;
import org.eclipse.californium.elements.config.UdpConfig;
import org.eclipse.californium.scandium.DTLSConnector;
import org.eclipse.californium.scandium.config.DtlsConfig;
import org.eclipse.californium.scandium.config.DtlsConnectorConfig;
import org.eclipse.californium.scandium.dtls.pskstore.AdvancedSinglePskStore;
import org.jspecify.annotations.Nullable;

/** One UDP socket and its threads, alive while any device uses it. All plain devices share one. */
final class SharedEndpoint {
  private final @Nullable SharedKey key;
  private @Nullable CoapEndpoint endpoint;
  private int users;

  SharedEndpoint(@Nullable SharedKey key) {
    this.key = key;
  }

  boolean isSecure() {
    return key != null;
  }

  synchronized CoapEndpoint take() throws DeviceException {
    if (endpoint == null) {
      endpoint = start();
    }
    users++;
    return endpoint;
  }

  synchronized void giveBack() {
    if (--users == 0 && endpoint != null) {
      endpoint.destroy();
      endpoint = null;
    }
  }

  private CoapEndpoint start() throws DeviceException {
    CoapConfig.register();
    UdpConfig.register();
    DtlsConfig.register();
    // Californium's standard configuration would write a file into the working directory.
    Configuration configuration =
        Configuration.createStandardWithoutFile()
            .set(CoapConfig.PROTOCOL_STAGE_THREAD_COUNT, 1)
            .set(CoapConfig.MAX_ACTIVE_PEERS, 256)
            .set(CoapConfig.MAX_RESOURCE_BODY_SIZE, Payload.MAX_BYTES)
            .set(UdpConfig.UDP_RECEIVER_THREAD_COUNT, 1)
            .set(UdpConfig.UDP_SENDER_THREAD_COUNT, 1)
            .set(DtlsConfig.DTLS_ROLE, DtlsConfig.DtlsRole.CLIENT_ONLY)
            .set(DtlsConfig.DTLS_MAX_CONNECTIONS, 4)
            .set(DtlsConfig.DTLS_CONNECTOR_THREAD_COUNT, 1)
            .set(DtlsConfig.DTLS_RECEIVER_THREAD_COUNT, 1);
    Configuration.setStandard(configuration);
    CoapEndpoint.Builder builder = new CoapEndpoint.Builder().setConfiguration(configuration);
    if (key != null) {
      builder.setConnector(
          new DTLSConnector(
              DtlsConnectorConfig.builder(configuration)
                  .setAdvancedPskStore(new AdvancedSinglePskStore(key.identity(), key.bytes()))
                  .build()));
    }
    CoapEndpoint created = builder.build();
    try {
      created.start();
      return created;
    } catch (IOException e) {
      created.destroy();
      throw new DeviceException("cannot open a UDP socket for CoAP: " + e.getMessage(), e);
    }
  }
}
