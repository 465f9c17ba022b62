package energy.lull.gateway.web.server;

import energy.lull.gateway.input.TextFile;
import energy.lull.gateway.text.BadInput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * HTTPS with the owner's certificate and key, from PEM files. A renewed certificate is taken up
 * without a restart.
 */
final class Tls {
  private static final Logger LOG = LoggerFactory.getLogger("web");
  private static final Pattern KEY = Pattern.compile("-----BEGIN PRIVATE KEY-----([^-]+)-----END");

  /** The store exists only in memory, but the JDK wants a password for it. */
  private static final String UNUSED_PASSWORD = "lull";

  final SslContextFactory.Server factory = new SslContextFactory.Server();
  private final Path certificate;
  private final Path key;
  private long loaded;

  Tls(Path certificate, Path key) {
    this.certificate = certificate;
    this.key = key;
    loaded = changedAt();
    factory.setKeyStore(store());
    factory.setKeyStorePassword(UNUSED_PASSWORD);
  }

  void refresh() {
    if (changedAt() != loaded) {
      loaded = changedAt();
      try {
        KeyStore renewed = store();
        factory.reload(same -> same.setKeyStore(renewed));
      } catch (Exception e) {
        LOG.warn("The old certificate stays in use: {}", e.getMessage());
      }
    }
  }

  private long changedAt() {
    return certificate.toFile().lastModified() + key.toFile().lastModified();
  }

  private KeyStore store() {
    try {
      byte[] pem = TextFile.read(certificate, 1 << 20).getBytes(StandardCharsets.UTF_8);
      Certificate[] chain =
          CertificateFactory.getInstance("X.509")
              .generateCertificates(new ByteArrayInputStream(pem))
              .toArray(Certificate[]::new);
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(null, null);
      store.setKeyEntry(
          "lull",
          privateKey(chain[0].getPublicKey().getAlgorithm()),
          UNUSED_PASSWORD.toCharArray(),
          chain);
      return store;
    } catch (IOException | GeneralSecurityException | IndexOutOfBoundsException e) {
      throw new BadInput(certificate + ": this is not a certificate in PEM form");
    }
  }

  private PrivateKey privateKey(String algorithm) throws GeneralSecurityException {
    Matcher pem = KEY.matcher(TextFile.read(key, 1 << 20));
    try {
      return KeyFactory.getInstance(algorithm)
          .generatePrivate(
              new PKCS8EncodedKeySpec(
                  Base64.getMimeDecoder().decode(pem.find() ? pem.group(1) : "")));
    } catch (InvalidKeySpecException | IllegalArgumentException e) {
      throw new BadInput(
          key
              + ": this is not the certificate's key in unencrypted PKCS #8 form; 'openssl pkey -in OLD -out NEW' converts it");
    }
  }
}
