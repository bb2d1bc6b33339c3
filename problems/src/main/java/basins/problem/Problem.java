package basins.problem;

import java.io.Serializable;
import java.util.List;

/**
 * An objective to optimise over named variables, under constraints.
 *
 * <pre>{@code
 * Problem can = Problem.builder("can")
 *     .variable("radius", 1, 10)
 *     .variable("height", 1, 20)
 *     .minimize(x -> 2 * Math.PI * x[0] * (x[0] + x[1]))
 *     .atLeast("volume", x -> Math.PI * x[0] * x[0] * x[1], 330)
 *     .build();
 * }</pre>
 *
 * <p>A problem is sent to executors, so all that it holds must be serialisable. Several threads
 * evaluate it at once.
 */
public interface Problem extends Serializable {
  /** Starts a problem whose results will carry {@code name}. */
  static ProblemBuilder builder(String name) {
    return new ProblemBuilder(name);
  }

  /** The label of this problem's results. It has no effect on the search. */
  default String name() {
    return getClass().getSimpleName();
  }

  /** The variables, in the order of a point's coordinates. */
  List<Variable> variables();

  /** The constraints, in the order of their outputs. */
  default List<Constraint> constraints() {
    return List.of();
  }

  /**
   * The objectives, in the order of their outputs. With two to four, a solve finds their Pareto
   * front. A class that overrides this need not override {@link #maximizes}.
   */
  default List<Objective> objectives() {
    return List.of(maximizes() ? Objective.maximize("objective") : Objective.minimize("objective"));
  }

  /** Whether a larger objective is better. */
  default boolean maximizes() {
    return false;
  }

  /**
   * Whether an evaluation is so dear that each should be kept, as a simulator's is. No point of a
   * slow problem is evaluated twice, and a repeat counts toward no limit.
   */
  default boolean isSlow() {
    return false;
  }

  /**
   * Whether the outputs at one point vary from call to call. Good points are then evaluated several
   * times, and the best objective is a mean with a standard error.
   */
  default boolean isStochastic() {
    return false;
  }

  /**
   * Computes every output at one point. An exception, NaN or an infinite output marks the point as
   * failed, and the search goes on elsewhere.
   *
   * @param x an allowed value for each variable; the array is reused after the call
   * @param outputs receives the objectives from index 0 on, then the value of each constraint
   * @throws Exception where the problem is undefined
   */
  void evaluate(double[] x, double[] outputs) throws Exception;

  /** One output as a function of the point. */
  @FunctionalInterface
  interface Formula extends Serializable {
    /** The output at {@code x}. An exception marks the point as failed. */
    double at(double[] x) throws Exception;
  }

  /** All outputs from one call, for code that computes them together. */
  @FunctionalInterface
  interface Model extends Serializable {
    /** See {@link Problem#evaluate}. */
    void evaluate(double[] x, double[] outputs) throws Exception;
  }
}
