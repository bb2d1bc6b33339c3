package basins.internal.profile;

import basins.internal.evaluation.Sample;
import java.io.Serializable;

/**
 * The best fits with one parameter held further and further to one side of its best value.
 *
 * @param values of the parameter, in the problem's terms, from the best one outward. If the profile
 *     has {@link End#CROSSED}, the last is the interval's end
 * @param rises of the objective at each, as a share of the rise that ends the interval
 * @param allowance the evaluations that it was allowed
 */
public record Profile(Terms terms, End end, double[] values, double[] rises, long allowance)
    implements Serializable {
  /** A fit that is better by less than this share of the rise moves no end by more than 0.5%. */
  private static final double SAME_FIT = 0.01;

  /**
   * Which profile it is.
   *
   * @param variable among the free ones
   * @param position among all of the problem's variables
   * @param side -1 or 1
   * @param rise t²s², by which the sum of squares exceeds its least at the ends of the interval
   * @param margin t times the standard error, in the variable's searched terms; NaN if unknown
   */
  public record Terms(Sample best, int variable, int position, int side, double rise, double margin)
      implements Serializable {
    public boolean isSideOf(Terms other) {
      return variable == other.variable && side == other.side;
    }
  }

  /** Why it ends. Only the first gives the interval an end. */
  public enum End {
    CROSSED,
    /** It stays below the threshold, however far the parameter goes. */
    LEVEL,
    /** The parameter's bound comes first, or another's bound causes the rise. */
    BOUND,
    /** The model fails, or nothing is feasible, before the threshold is reached. */
    UNDEFINED,
    UNFINISHED
  }

  /** The end of the interval; NaN if the data set none. */
  public double limit() {
    return end == End.CROSSED ? values[values.length - 1] : Double.NaN;
  }

  /** Whether it holds for a fit that has since become the best. */
  public boolean describes(Sample best) {
    return best.f() >= terms.best.f() - SAME_FIT * terms.rise;
  }
}
