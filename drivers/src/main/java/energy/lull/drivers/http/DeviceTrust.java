package energy.lull.drivers.http;

import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;
import org.jspecify.annotations.Nullable;

/**
 * Trusts the pinned certificate and no other, whatever its names and dates. With none pinned, it
 * trusts what Java does. A plain {@code X509TrustManager} would leave Java to check the host name.
 */
final class DeviceTrust extends X509ExtendedTrustManager {
  private final @Nullable Fingerprint pinned;

  /** Its message is for the owner. */
  private static final class Untrusted extends CertificateException {
    Untrusted(String message, @Nullable Throwable cause) {
      super(message, cause);
    }
  }

  private DeviceTrust(@Nullable Fingerprint pinned) {
    this.pinned = pinned;
  }

  static SSLSocketFactory sockets(@Nullable Fingerprint pinned) {
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, new TrustManager[] {new DeviceTrust(pinned)}, null);
      return context.getSocketFactory();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every Java has TLS", e);
    }
  }

  /** What to say after a device's address. */
  static String complaint(SSLException failure) {
    return failure.getCause() instanceof Untrusted untrusted
        ? String.valueOf(untrusted.getMessage())
        : "failed at TLS ("
            + failure.getMessage()
            + "); check that it has HTTPS on that port, or else use http and no 'certificate'";
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String authType, Socket socket)
      throws CertificateException {
    Fingerprint seen = Fingerprint.of(chain[0]);
    String line = "'certificate: " + seen.hex() + "'";
    if (pinned == null) {
      try {
        javasOwn().checkServerTrusted(chain, authType, socket);
      } catch (GeneralSecurityException e) {
        throw new Untrusted(
            "has a certificate that is not trusted; if this is your device, add "
                + line
                + " to its settings",
            e);
      }
    } else if (!pinned.equals(seen)) {
      throw new Untrusted(
          "has another certificate than the pinned one; if you have reset or replaced it, change the line to "
              + line
              + ", and otherwise check what else has its address",
          null);
    }
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String authType, SSLEngine engine)
      throws CertificateException {
    throw notUsed();
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String authType)
      throws CertificateException {
    throw notUsed();
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String authType, Socket socket)
      throws CertificateException {
    throw notUsed();
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String authType, SSLEngine engine)
      throws CertificateException {
    throw notUsed();
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String authType)
      throws CertificateException {
    throw notUsed();
  }

  @Override
  public X509Certificate[] getAcceptedIssuers() {
    return new X509Certificate[0];
  }

  private static X509ExtendedTrustManager javasOwn() throws GeneralSecurityException {
    TrustManagerFactory factory =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    factory.init((KeyStore) null);
    return (X509ExtendedTrustManager) factory.getTrustManagers()[0];
  }

  private static CertificateException notUsed() {
    return new CertificateException("only a server on a socket is checked");
  }
}
