package energy.lull.gateway.web.server;

import energy.lull.gateway.control.port.Refusal;
import energy.lull.gateway.text.BadInput;
import energy.lull.gateway.text.Message;
import energy.lull.gateway.web.auth.Accounts;
import energy.lull.gateway.web.auth.Scope;
import energy.lull.gateway.web.auth.Throttle;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Checks the login of each request. The demo has no login, and lets everyone in. */
public final class AuthFilter {
  static final String COOKIE = "lull_session";

  private final @Nullable Accounts accounts;
  private final Throttle throttle;

  public AuthFilter(@Nullable Accounts accounts, InstantSource clock) {
    this.accounts = accounts;
    throttle = new Throttle(clock);
  }

  public boolean isOpen() {
    return accounts == null;
  }

  public Accounts accounts() {
    return Optional.ofNullable(accounts)
        .orElseThrow(() -> new Refusal(Refusal.Kind.CONFLICT, Message.of("refusal.demo_no_login")));
  }

  /** Looks at one guess of the code or the password, unless there have been too many. */
  public boolean guess(Context context, Predicate<Accounts> isRight) {
    if (!throttle.admit(context.ip())) {
      context.header("Retry-After", "60");
      throw new HttpResponseException(429, "Too many tries. Wait a minute.");
    }
    boolean right = isRight.test(accounts());
    if (right) {
      throttle.forgive(context.ip());
    }
    return right;
  }

  /** Ends all sessions. */
  public void changePassword(Context context, String old, String chosen) {
    if (!guess(context, known -> known.isPassword(old))) {
      throw new BadInput("That is not the present password.");
    }
    accounts().setPassword(chosen);
  }

  public void letIn(Context context) {
    cookie(context, accounts().openSession(), Accounts.SESSION_LASTS);
  }

  public void showOut(Context context) {
    Optional.ofNullable(context.cookie(COOKIE)).ifPresent(accounts()::closeSession);
    cookie(context, "", Duration.ZERO);
  }

  Optional<Scope> scopeOf(Context context) {
    if (accounts == null) {
      return Optional.of(Scope.FULL);
    }
    String authorization = Objects.requireNonNullElse(context.header("Authorization"), "");
    if (authorization.regionMatches(true, 0, "Bearer ", 0, 7)) {
      return accounts.scopeOfToken(authorization.substring(7).strip());
    }
    return Optional.ofNullable(context.cookie(COOKIE))
        .filter(accounts::isSession)
        .map(any -> Scope.FULL);
  }

  /**
   * With no path, the cookie holds for the folder of the login page, wherever a proxy puts that.
   */
  private static void cookie(Context context, String value, Duration lasts) {
    boolean secure =
        context.req().isSecure() || String.valueOf(context.header("Origin")).startsWith("https:");
    context.header(
        "Set-Cookie",
        COOKIE
            + "="
            + value
            + "; Max-Age="
            + lasts.toSeconds()
            + "; HttpOnly; SameSite=Lax"
            + (secure ? "; Secure" : ""));
  }
}
