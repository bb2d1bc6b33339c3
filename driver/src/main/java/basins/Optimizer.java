package basins;

import basins.internal.asktell.AskTell;
import basins.internal.asktell.AskedProblem;
import basins.internal.settings.Find;
import basins.internal.store.FolderLocator;
import basins.problem.Constraint;
import basins.problem.Problem;
import basins.problem.Variable;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A search whose points you evaluate yourself, wherever and whenever you like.
 *
 * <pre>{@code
 * try (Optimizer search = Optimizer.minimize(variables, List.of(), settings.maxEvaluations(600))) {
 *   while (!search.isDone()) {
 *     for (double[] x : search.ask(4)) {
 *       search.tell(x, simulate(x));
 *     }
 *   }
 *   System.out.println(search.result());
 * }
 * }</pre>
 *
 * <p>The result is that of solving the same slow problem with the same settings, in whatever order
 * the answers come. With {@link Settings#out}, each answer is stored before {@code tell} returns,
 * and a later optimizer on that folder asks again for what is owed. Any thread may call any method.
 * Bad input throws an {@link IllegalArgumentException}, and changes nothing.
 */
public final class Optimizer implements AutoCloseable {
  private final AskTell search;
  private final Find find;

  private Optimizer(AskedProblem problem, Settings settings) {
    String out = settings.folder();
    find = settings.checked().find();
    search =
        new AskTell(
            problem,
            settings.checked(),
            out == null ? null : FolderLocator.at(out),
            settings.observer(problem));
  }

  /** Looks for the lowest objective. */
  public static Optimizer minimize(
      List<Variable> variables, List<Constraint> constraints, Settings settings) {
    return new Optimizer(
        new AskedProblem("function", variables, AskedProblem.ONE_OBJECTIVE, constraints, false),
        settings);
  }

  /**
   * Takes the name, the variables, the objectives and the constraints of a problem, and whether it
   * is stochastic. It never evaluates it.
   */
  public static Optimizer of(Problem problem, Settings settings) {
    return new Optimizer(AskedProblem.like(settings.checked().posed(problem)), settings);
  }

  /** Whether the stopping rule or a limit has ended the search. */
  public boolean isDone() {
    return search.isDone();
  }

  /**
   * New points to evaluate: at most so many, and with those that are owed no more than the width.
   * There are none only if the search is done or is owed answers.
   */
  public List<double[]> ask(int most) {
    return search.ask(most);
  }

  /** The points that {@link #ask} has given, and that have no answer yet. */
  public List<double[]> owed() {
    return search.owed();
  }

  /**
   * Gives the values at a point: the objective, any further ones, and then one for each constraint.
   * NaN fails the point. One that was not asked for counts toward no limit; before the first {@code
   * ask}, such points are a warm start.
   */
  public void tell(double[] x, double objective, double... constraints) {
    search.tell(
        x,
        DoubleStream.concat(DoubleStream.of(objective), DoubleStream.of(constraints)).toArray(),
        null);
  }

  /** Tells that a point has no values, and why. The search goes on elsewhere. */
  public void fail(double[] x, String cause) {
    search.tell(x, new double[0], cause);
  }

  /** The result. Before the search is done, it is that of an interrupted run, and ends nothing. */
  public Result result() {
    return new Result(search.result(), find);
  }

  /** Stops the search. Its {@link #result} stays, and so does its folder. */
  @Override
  public void close() {
    search.close();
  }
}
