package basins.internal.evaluation;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One call of a slow problem, in the user's own terms.
 *
 * @param chain the chain that asked first, or {@link #WARM}
 * @param draw how many points that chain had asked for before
 * @param x all of the problem's variables
 * @param outputs in the order of {@link basins.internal.source.Outputs#names}
 * @param error why the point failed; null if it didn't
 * @param seconds NaN if unknown
 */
public record Evaluation(
    long chain, long draw, double[] x, double[] outputs, @Nullable String error, double seconds)
    implements Serializable {
  /** The chain of an evaluation that came with a warm start. */
  public static final long WARM = -1;

  /** A failure as the user is told of it. */
  public static String describe(String error, double[] x) {
    return error + " at x = " + Arrays.toString(x);
  }

  public boolean isWarm() {
    return chain == WARM;
  }

  /** Answers {@link Backend#compute} from this evaluation. */
  public @Nullable String replay(double[] into) {
    System.arraycopy(outputs, 0, into, 0, Math.min(outputs.length, into.length));
    return error;
  }
}
