package energy.lull.gateway.cli;

import energy.lull.gateway.text.BadInput;
import energy.lull.gateway.web.auth.Accounts;
import energy.lull.gateway.web.auth.Scope;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "token",
    description = "Makes an API token and prints it once. Without a name, lists the tokens.")
final class TokenCommand extends Subcommand {
  @Parameters(paramLabel = "NAME", arity = "0..1", description = "Who it is for.")
  private @Nullable String name;

  @Option(names = "--read-only", description = "It can look, but change nothing.")
  private boolean readOnly;

  @Option(names = "--revoke", description = "Ends the token of that name.")
  private boolean revoke;

  @Mixin private final DataOption data = new DataOption();

  @Override
  public Integer call() {
    Accounts accounts = data.accounts();
    if (revoke) {
      if (name == null || !accounts.revoke(name)) {
        throw new BadInput("There is no token of that name; 'lull token' lists them.");
      }
    } else if (name == null) {
      accounts
          .tokens()
          .forEach(
              token ->
                  out()
                      .println(token.name() + "  " + token.scope().word() + "  " + token.madeAt()));
    } else {
      out().println(accounts.makeToken(name, readOnly ? Scope.READ : Scope.FULL));
    }
    return 0;
  }
}
