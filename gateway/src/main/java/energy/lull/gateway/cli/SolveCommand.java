package energy.lull.gateway.cli;

import energy.lull.gateway.input.problem.ProblemReader;
import energy.lull.gateway.input.problem.ProblemWriter;
import energy.lull.gateway.plan.Plan;
import energy.lull.gateway.plan.Problem;
import energy.lull.gateway.plan.search.Planner;
import energy.lull.gateway.text.BadInput;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "solve",
    description = "Solves planning problems, and prints one line of JSON for each.")
final class SolveCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "A problem, as from /api/v1/problem.")
  private List<Path> files = List.of();

  @Override
  public Integer call() {
    int status = 0;
    for (Path file : files) {
      try {
        Problem problem = ProblemReader.read(file);
        long began = System.nanoTime();
        Plan plan = Planner.plan(problem);
        out().println(ProblemWriter.write(plan, Duration.ofNanos(System.nanoTime() - began)));
      } catch (BadInput e) {
        err().println(e.getMessage());
        status = 1;
      } catch (OutOfMemoryError e) {
        err()
            .println(
                file
                    + ": it is too large for the "
                    + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB that Java may use; give it more, such as LULL_JAVA_OPTS=-Xmx1g, or fewer loads or slots");
        status = 1;
      }
    }
    return status;
  }
}
