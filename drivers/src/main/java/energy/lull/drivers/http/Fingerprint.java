package energy.lull.drivers.http;

import energy.lull.drivers.points.Values;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.cert.CertificateEncodingException;
import java.security.cert.X509Certificate;
import java.util.HexFormat;
import java.util.Locale;

/**
 * The SHA-256 hash of a certificate.
 *
 * @param hex 64 digits in lower case
 */
record Fingerprint(String hex) {
  private static final int SHA1_DIGITS = 40;

  /** Reads one as a browser, OpenSSL or Lull shows it, with or without its label. */
  static Fingerprint parse(String text) {
    String hex =
        text.toLowerCase(Locale.ROOT)
            .replaceAll("sha-?(256|1\\b)|fingerprint|certificate|[\\h\\v:=/.'\"()-]", "")
            .replaceFirst("^0x", "");
    if (!hex.matches("\\p{XDigit}{64}")) {
      throw new IllegalArgumentException(
          Values.quote(text)
              + (hex.length() == SHA1_DIGITS ? " is a SHA-1 fingerprint, not" : " is not")
              + " a SHA-256 fingerprint of 64 hexadecimal digits; leave it out, and 'lull devices' shows the device's");
    }
    return new Fingerprint(hex);
  }

  static Fingerprint of(X509Certificate certificate) throws CertificateEncodingException {
    try {
      return new Fingerprint(
          HexFormat.of()
              .formatHex(MessageDigest.getInstance("SHA-256").digest(certificate.getEncoded())));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
