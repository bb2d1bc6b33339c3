package basins.internal.evaluation;

import basins.problem.Problem;
import java.util.stream.IntStream;

/**
 * What kind of problem it is. Choices among solvers and arms read these, and don't derive their
 * own.
 *
 * @param fit the objective is a sum of squared residuals, which are known one by one
 * @param constrained there is a constraint beside the bounds
 * @param discrete some variable takes only certain values
 * @param allDiscrete no variable is continuous, or has steps as fine as if it were
 * @param counts a discrete variable has so many values that it acts like a continuous one
 * @param slow see {@link basins.problem.Problem#isSlow}
 * @param stochastic see {@link basins.problem.Problem#isStochastic}
 * @param modelled it is worth milliseconds of regression to save one evaluation
 * @param exact it has {@link ExactDerivatives}, and the run uses them
 * @param large it has too many continuous variables for dense matrices, and a solver that needs
 *     none suits it
 */
public record Traits(
    boolean fit,
    boolean constrained,
    boolean equalities,
    boolean discrete,
    boolean allDiscrete,
    boolean counts,
    boolean slow,
    boolean stochastic,
    boolean modelled,
    boolean exact,
    boolean large) {
  /** With more variables, a model of the points that it has time for says too little. */
  private static final int MOST_MODELLED = 50;

  /**
   * Dense SQP takes fewer evaluations, and time that grows with n³. Beyond these sizes, with and
   * without derivatives, that no longer pays.
   */
  private static final int MOST_DENSE_WITH_DERIVATIVES = 50;

  private static final int MOST_DENSE = 200;

  /** The steps in the range of a count. */
  private static final double LEAST_COUNTED = 30;

  static Traits of(Problem problem, Domain domain) {
    int n = domain.dimension();
    boolean dear = problem.isSlow() || problem.isStochastic();
    return new Traits(
        domain.observations() != null,
        domain.rows() > 0,
        domain.rows() > domain.inequalities(),
        domain.discreteCount() > 0,
        domain.continuous().length == 0,
        IntStream.range(0, n).anyMatch(i -> isCount(domain, i)),
        problem.isSlow(),
        problem.isStochastic(),
        dear && n > 0 && n <= MOST_MODELLED,
        domain.exact() != null,
        !problem.isStochastic() && isLarge(domain));
  }

  private static boolean isCount(Domain domain, int i) {
    return domain.isCoarse(i)
        && domain.upper(i) - domain.lower(i)
            >= LEAST_COUNTED * domain.step(i, domain.geometry().nearestZero(i));
  }

  private static boolean isLarge(Domain domain) {
    ExactDerivatives exact = domain.exact();
    boolean hasSolver = domain.rows() == 0 || (exact != null && exact.mayHaveHessian());
    // The dense solvers cope best with kinks and discrete variables, and make use of residuals.
    boolean quick =
        exact != null
            && !exact.hasKinks()
            && domain.observations() == null
            && domain.discreteCount() == 0;
    return hasSolver
        && domain.continuous().length > (quick ? MOST_DENSE_WITH_DERIVATIVES : MOST_DENSE);
  }

  /** Whether all variables are continuous, and only their bounds limit them. */
  public boolean boundsOnly() {
    return !constrained && !discrete;
  }
}
