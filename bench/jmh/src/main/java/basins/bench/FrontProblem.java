package basins.bench;

import basins.internal.front.Frame;
import basins.problem.Constraint;
import basins.problem.Objective;
import basins.problem.Problem;
import basins.problem.Variable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A test problem whose outputs are objectives to minimise, and then inequalities g ≤ 0.
 *
 * @param ideal the best value of each objective on its front, for measuring alone
 * @param nadir likewise, the worst
 */
record FrontProblem(
    String name,
    List<Variable> variables,
    int inequalities,
    double[] ideal,
    double[] nadir,
    Model model,
    boolean isSlow)
    implements Problem {
  static FrontProblem of(
      String name,
      double[][] bounds,
      int inequalities,
      double[] ideal,
      double[] nadir,
      Model model) {
    // A third entry marks an integer.
    List<Variable> variables =
        IntStream.range(0, bounds.length)
            .mapToObj(
                i ->
                    bounds[i].length > 2
                        ? Variable.integer("x" + (i + 1), (int) bounds[i][0], (int) bounds[i][1])
                        : Variable.continuous("x" + (i + 1), bounds[i][0], bounds[i][1]))
            .toList();
    return new FrontProblem(name, variables, inequalities, ideal, nadir, model, false);
  }

  FrontProblem slow() {
    return new FrontProblem(name, variables, inequalities, ideal, nadir, model, true);
  }

  Frame frame() {
    return Frame.around(List.of(ideal, nadir));
  }

  @Override
  public List<Objective> objectives() {
    return IntStream.rangeClosed(1, ideal.length)
        .mapToObj(i -> Objective.minimize("f" + i))
        .toList();
  }

  @Override
  public List<Constraint> constraints() {
    return IntStream.rangeClosed(1, inequalities)
        .mapToObj(j -> Constraint.atMost("g" + j, 0))
        .toList();
  }

  @Override
  public void evaluate(double[] x, double[] outputs) throws Exception {
    model.evaluate(x, outputs);
  }
}
