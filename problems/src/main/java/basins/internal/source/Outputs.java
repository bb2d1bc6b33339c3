package basins.internal.source;

import basins.internal.input.BadInput;
import basins.internal.observed.Differentiated;
import basins.internal.observed.Fitted;
import basins.internal.observed.Observations;
import basins.problem.Jacobian;
import basins.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The outputs of a problem, whatever its kind. */
public final class Outputs {
  /** A front of more objectives has too many points to find, or to read. */
  public static final int MOST_OBJECTIVES = 4;

  private Outputs() {}

  /** Refuses a count of objectives that has no front here. */
  public static void requireFront(String problem, int objectives) {
    if (objectives < 2 || objectives > MOST_OBJECTIVES) {
      throw new BadInput(
          "a front needs 2 to "
              + MOST_OBJECTIVES
              + " objectives, and "
              + problem
              + " has "
              + objectives
              + (objectives < 2 ? "" : "; make the others constraints"));
    }
  }

  /** Whether a larger first objective is better. */
  public static boolean maximizes(Problem problem) {
    return problem.objectives().get(0).maximizes();
  }

  /** See {@link ExternalProblem#outputNames}. */
  public static List<String> names(Problem problem) {
    return problem instanceof ExternalProblem external
        ? external.outputNames()
        : plainNames(problem);
  }

  /** Those of a problem that has no other outputs than the search reads. */
  public static List<String> plainNames(Problem problem) {
    Observations observations = observations(problem);
    List<String> names = new ArrayList<>();
    problem.objectives().forEach(objective -> names.add(objective.name()));
    problem.constraints().forEach(constraint -> names.add(constraint.name()));
    names.addAll(observations == null ? List.of() : observations.names());
    return names;
  }

  /** Null unless the problem is a fit. */
  public static @Nullable Observations observations(Problem problem) {
    return problem instanceof Fitted fitted ? fitted.observations() : null;
  }

  /** How many outputs must be finite: the objectives and the constraints. */
  public static int needed(Problem problem) {
    return problem.objectives().size() + problem.constraints().size();
  }

  /** How many outputs the search reads: those, and a fit's predictions. */
  public static int searched(Problem problem) {
    Observations observations = observations(problem);
    return needed(problem) + (observations == null ? 0 : observations.count());
  }

  /** Whether the user has given a {@link Jacobian}. */
  public static boolean hasJacobian(Problem problem) {
    return problem instanceof Differentiated given
        ? given.hasJacobian()
        : problem instanceof Jacobian;
  }

  /** How many rows that has. A fit's residuals take the objective's place. */
  public static int jacobianRows(Problem problem) {
    return searched(problem) - (observations(problem) == null ? 0 : 1);
  }
}
