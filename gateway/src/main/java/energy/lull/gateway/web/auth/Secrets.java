package energy.lull.gateway.web.auth;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.stream.Collectors;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** Making and checking secrets. Only their hashes are stored. */
final class Secrets {
  private static final SecureRandom RANDOM = new SecureRandom();

  /** What OWASP advises for PBKDF2 with SHA-512. */
  private static final int ROUNDS = 210_000;

  /** No letters that look alike. */
  private static final String CODE_LETTERS = "ABCDEFGHJKMNPQRSTUVWXYZ23456789";

  private Secrets() {}

  static String random() {
    byte[] bytes = new byte[24];
    RANDOM.nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }

  /** Such as "K7QM-2XHD". */
  static String code() {
    return RANDOM
        .ints(8, 0, CODE_LETTERS.length())
        .mapToObj(i -> CODE_LETTERS.substring(i, i + 1))
        .collect(Collectors.joining())
        .replaceFirst("....", "$0-");
  }

  /** A quick hash, which will do for a secret that is itself random. */
  static String digest(String secret) {
    try {
      return HexFormat.of()
          .formatHex(
              MessageDigest.getInstance("SHA-256").digest(secret.getBytes(StandardCharsets.UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  static String slowHash(String password) {
    return slowHash(password, ROUNDS, random());
  }

  static boolean matches(String password, String stored) {
    String[] parts = stored.split(":", -1);
    return parts.length == 3
        && parts[0].matches("[1-9]\\d{0,5}")
        && !parts[1].isEmpty()
        && same(slowHash(password, Integer.parseInt(parts[0]), parts[1]), stored);
  }

  static boolean same(String a, String b) {
    return MessageDigest.isEqual(
        a.getBytes(StandardCharsets.UTF_8), b.getBytes(StandardCharsets.UTF_8));
  }

  private static String slowHash(String password, int rounds, String salt) {
    try {
      PBEKeySpec spec =
          new PBEKeySpec(
              Normalizer.normalize(password, Normalizer.Form.NFKC).toCharArray(),
              salt.getBytes(StandardCharsets.UTF_8),
              rounds,
              256);
      return rounds
          + ":"
          + salt
          + ":"
          + HexFormat.of()
              .formatHex(
                  SecretKeyFactory.getInstance("PBKDF2WithHmacSHA512")
                      .generateSecret(spec)
                      .getEncoded());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
