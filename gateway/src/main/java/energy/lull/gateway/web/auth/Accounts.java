package energy.lull.gateway.web.auth;

import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.text.BadInput;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The household's password, sessions and tokens. The command line may change their file while the
 * daemon runs.
 */
public final class Accounts {
  public static final Duration SESSION_LASTS = Duration.ofDays(90);
  private static final int SHORTEST_PASSWORD = 8;
  private static final int LONGEST_PASSWORD = 200;
  private static final int MAX_SESSIONS = 30;
  private static final int MAX_TOKENS = 50;

  private final KeyringFile file;
  private final InstantSource clock;

  public Accounts(Path dataFolder, InstantSource clock) {
    file = new KeyringFile(dataFolder.resolve("access.json"));
    this.clock = clock;
  }

  public synchronized boolean hasPassword() {
    return !current().password().isEmpty();
  }

  /** The one-time code, for as long as there is no password. */
  public synchronized Optional<String> code() {
    return hasPassword()
        ? Optional.empty()
        : Optional.of(current().code().isEmpty() ? reset() : current().code());
  }

  /**
   * Forgets the password and all sessions, and returns a new one-time code. Tokens stay, unless the
   * file is damaged.
   */
  public synchronized String reset() {
    String code = Secrets.code();
    file.change(() -> new Keyring(code, "", Map.of(), tokensUnlessDamaged()));
    return code;
  }

  public synchronized boolean isCode(String typed) {
    return !current().code().isEmpty()
        && Secrets.same(Spelling.plain(typed), Spelling.plain(current().code()));
  }

  /** It is slow on purpose, and so holds no lock. */
  public boolean isPassword(String typed) {
    return !typed.isEmpty()
        && typed.length() <= LONGEST_PASSWORD
        && Secrets.matches(typed, current().password());
  }

  /** Ends the code and all sessions. */
  public void setPassword(String password) {
    if (password.length() < SHORTEST_PASSWORD || password.length() > LONGEST_PASSWORD) {
      throw new BadInput(
          "A password needs " + SHORTEST_PASSWORD + " to " + LONGEST_PASSWORD + " characters.");
    }
    String hash = Secrets.slowHash(password);
    file.change(() -> new Keyring("", hash, Map.of(), current().tokens()));
  }

  public synchronized String openSession() {
    String secret = Secrets.random();
    UnaryOperator<Keyring> opening =
        keyring -> {
          Map<String, Instant> sessions = new LinkedHashMap<>(keyring.sessions());
          sessions.put(Secrets.digest(secret), now().plus(SESSION_LASTS));
          if (sessions.size() > MAX_SESSIONS) {
            sessions.remove(sessions.keySet().iterator().next());
          }
          return keyring.withSessions(sessions);
        };
    try {
      file.change(() -> opening.apply(current()));
    } catch (BadInput diskFull) {
      // The owner must still get in, to see what is wrong.
      file.assume(opening);
    }
    return secret;
  }

  public synchronized void closeSession(String secret) {
    UnaryOperator<Keyring> closing =
        keyring -> {
          Map<String, Instant> sessions = new LinkedHashMap<>(keyring.sessions());
          sessions.remove(Secrets.digest(secret));
          return keyring.withSessions(sessions);
        };
    if (current().sessions().containsKey(Secrets.digest(secret))) {
      file.assume(closing);
      file.change(() -> closing.apply(current()));
    }
  }

  public synchronized boolean isSession(String secret) {
    return current().sessions().getOrDefault(Secrets.digest(secret), Instant.MIN).isAfter(now());
  }

  public synchronized Optional<Scope> scopeOfToken(String secret) {
    return Optional.ofNullable(current().tokens().get(Secrets.digest(secret))).map(Token::scope);
  }

  public synchronized List<Token> tokens() {
    return List.copyOf(current().tokens().values());
  }

  /** Returns the secret. */
  public synchronized String makeToken(String name, Scope scope) {
    if (!name.matches("[\\p{L}\\p{N}][\\p{L}\\p{N} ._-]{0,39}")) {
      throw new BadInput("A token's name has up to 40 letters, digits, spaces, dots and dashes.");
    }
    String secret = "lull_" + Secrets.random();
    file.change(
        () -> {
          Map<String, Token> tokens = new LinkedHashMap<>(current().tokens());
          if (tokens.values().stream().anyMatch(token -> token.name().equals(name))) {
            throw new BadInput("There is a token of that name already.");
          }
          if (tokens.size() >= MAX_TOKENS) {
            throw new BadInput(
                "There are " + MAX_TOKENS + " tokens, which is the limit; revoke one first.");
          }
          tokens.put(Secrets.digest(secret), new Token(name, scope, now()));
          return current().withTokens(tokens);
        });
    return secret;
  }

  /** Says whether there was such a token. */
  public synchronized boolean revoke(String name) {
    boolean found = tokens().stream().anyMatch(token -> token.name().equals(name));
    if (found) {
      file.change(
          () -> {
            Map<String, Token> tokens = new LinkedHashMap<>(current().tokens());
            tokens.values().removeIf(token -> token.name().equals(name));
            return current().withTokens(tokens);
          });
    }
    return found;
  }

  private Instant now() {
    return clock.instant().truncatedTo(ChronoUnit.SECONDS);
  }

  private Map<String, Token> tokensUnlessDamaged() {
    try {
      return current().tokens();
    } catch (BadInput damaged) {
      return Map.of();
    }
  }

  private Keyring current() {
    return file.read();
  }
}
