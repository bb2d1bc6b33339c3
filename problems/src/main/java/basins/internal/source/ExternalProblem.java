package basins.internal.source;

import basins.problem.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** A problem that needs files and processes on the machine that evaluates it. */
public interface ExternalProblem extends FileProblem {

  @Override
  default boolean isSlow() {
    return true;
  }

  /**
   * The names of the objective, of each constraint, of a fit's predictions, and then of the other
   * outputs. A session fills in as many of them as it is given room for. An absent objective has no
   * name.
   */
  List<String> outputNames();

  /** The absolute paths, on the driver, of the files that executors need. */
  List<String> files();

  /**
   * Prepares one thread to evaluate.
   *
   * @param locate gives this machine's copy of an entry of {@link #files()}
   */
  Session open(Function<String, Path> locate);

  /** One evaluation on the machine that has the files. */
  @Override
  default void evaluate(double[] x, double[] outputs) throws Exception {
    try (Session session = open(Path::of)) {
      session.evaluate(x, outputs);
    }
  }

  /**
   * Evaluations on one thread. {@code BadInput} ends the whole run, {@link InterruptedException}
   * ends the chain, and any other exception is a failed point.
   */
  interface Session extends Problem.Model, AutoCloseable {
    /** Lets it compute at once the points that {@link #evaluate} is given next, in this order. */
    default void announce(List<double[]> points) throws InterruptedException {}

    /** The lines of text that the last answer had beside its values, with # for each number. */
    default List<String> remarks() {
      return List.of();
    }

    /** Leaves no process or folder behind. */
    @Override
    void close();
  }
}
