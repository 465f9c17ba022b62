package energy.lull.gateway.cli;

import energy.lull.gateway.text.BadInput;
import java.io.PrintWriter;
import java.util.Objects;
import java.util.function.Function;
import picocli.CommandLine;

/** What the gateway's command line and the aggregator's have in common. */
public final class Commands {
  private Commands() {}

  /** Returns 0 on success, 1 for bad input and 2 for bad usage. */
  public static int execute(Object root, PrintWriter out, PrintWriter err, String... args) {
    return new CommandLine(root)
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> {
              if (!(failure instanceof BadInput)) {
                throw failure;
              }
              err.println(failure.getMessage());
              return 1;
            })
        .execute(args);
  }

  /** Reads an option's value with one of the parsers that throw in plain words. */
  public static <T> T option(String name, String text, Function<String, T> parser) {
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw new BadInput(name + ": " + e.getMessage());
    }
  }

  /** The answer to {@code --version}. */
  public static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "lull "
            + Objects.requireNonNullElse(
                Commands.class.getPackage().getImplementationVersion(), "(not packaged)")
      };
    }
  }
}
