package basins.internal.source;

import basins.problem.Constraint;
import basins.problem.Problem;
import java.util.List;
import java.util.stream.Stream;

/** What the archive of evaluations must know of a problem, whatever its kind. */
public final class Outputs {
  private Outputs() {}

  /** See {@link ExternalProblem#outputNames}. */
  public static List<String> names(Problem problem) {
    return problem instanceof ExternalProblem external
        ? external.outputNames()
        : Stream.concat(
                Stream.of("objective"), problem.constraints().stream().map(Constraint::name))
            .toList();
  }
}
