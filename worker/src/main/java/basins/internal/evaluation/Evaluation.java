package basins.internal.evaluation;

import basins.internal.source.Failure;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One call of a slow problem, in the user's own terms.
 *
 * @param chain the chain that asked first, or {@link #WARM} or {@link #UNASKED}
 * @param draw how many points that chain had asked for before
 * @param x all of the problem's variables
 * @param outputs in the order of {@link basins.internal.source.Outputs#names}, and then the entries
 *     of the user's Jacobian, if it came with one
 * @param failure null if it didn't
 * @param seconds NaN if unknown
 * @param remarks see {@link basins.internal.source.ExternalProblem.Session#remarks}
 */
public record Evaluation(
    long chain,
    long draw,
    double[] x,
    double[] outputs,
    @Nullable Failure failure,
    double seconds,
    List<String> remarks)
    implements Serializable {
  /** The chain of an evaluation that came with a warm start. */
  public static final long WARM = -1;

  /**
   * The chain of one that was told during the run, though no chain asked for it. Its draw is the
   * chain before whose outcome it enters the state, so that a replay meets it at the same moment.
   */
  public static final long UNASKED = -2;

  /** One without remarks. */
  public static Evaluation of(
      long chain,
      long draw,
      double[] x,
      double[] outputs,
      @Nullable Failure failure,
      double seconds) {
    return new Evaluation(chain, draw, x, outputs, failure, seconds, List.of());
  }

  public Evaluation by(long otherChain, long otherDraw) {
    return new Evaluation(otherChain, otherDraw, x, outputs, failure, seconds, remarks);
  }

  /** Whether it came from outside the search, and so counts toward no limit. */
  public boolean isWarm() {
    return chain < 0;
  }

  /**
   * Answers {@link Backend#differentiate} from this evaluation of a problem with so many named
   * outputs.
   */
  public double @Nullable [] jacobian(int named) {
    return outputs.length > named ? Arrays.copyOfRange(outputs, named, outputs.length) : null;
  }

  /** Answers {@link Backend#compute} from this evaluation. */
  public @Nullable Failure replay(double[] into) {
    System.arraycopy(outputs, 0, into, 0, Math.min(outputs.length, into.length));
    return failure;
  }
}
