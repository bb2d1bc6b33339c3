package basins.internal.chain;

import basins.internal.algebra.Vectors;
import basins.internal.evaluation.Aim;
import basins.internal.evaluation.Scales;
import basins.internal.front.Frame;
import basins.internal.local.trust.Infill;
import basins.internal.methods.Guidance;
import basins.internal.minima.KnownMinimum;
import basins.internal.profile.Profile;
import java.io.Serializable;
import java.util.List;

/** What a chain is for. No job's size grows with the number of minima. */
public sealed interface Job extends Serializable {
  /** Where a search's start comes from. */
  enum Origin {
    /** Drawn independently of all else, so the search is evidence for a stopping rule. */
    RANDOM,
    /** A warm start, the model's start values, or the point that a method's paper prescribes. */
    GIVEN,
    /** Chosen by an arm of {@code auto}, from what earlier chains found. */
    GUIDED,
    /** The run's best point, to be polished and verified. This is no new chain in the result. */
    BEST
  }

  /**
   * Runs a method from a start.
   *
   * @param arm the name of the arm of {@code auto} that asked for it; else empty
   * @param method its name in {@link MethodRegistry}
   */
  record Search(Origin origin, String arm, String method, Start start, Guidance guidance)
      implements Job {
    public Search by(String otherArm) {
      return new Search(origin, otherArm, method, start, guidance);
    }
  }

  /** Tests whether a new end on level or noisy ground is one minimum with any of the others. */
  record Link(KnownMinimum end, List<KnownMinimum> others) implements Job {}

  /** Evaluates the best point of a stochastic problem afresh, for an unbiased mean. */
  record Repeat(double[] x) implements Job {}

  /** Measures the standard errors at the best point of a fit. */
  record Assess(double[] x) implements Job {}

  /** Follows the profile likelihood of a fit along one side of one parameter. */
  record Profiling(Profile.Terms terms) implements Job {}

  /** Evaluates points that may join a front. */
  record Trials(String arm, List<double[]> points) implements Job {}

  /**
   * Adds to a front where the models of a slow problem promise most.
   *
   * @param places the front, in the frame
   * @param radius of the region around {@code centre}, in local scales
   */
  record Modelling(String arm, Frame frame, List<double[]> places, double[] centre, double radius)
      implements Job {
    Aim aim() {
      return Aim.ofRows(
          frame.objectives(Vectors.filled(frame.units().length, Infill.OFFSET)), frame.units());
    }
  }

  /** Tests the user's Jacobian of several objectives, near a point. */
  record Check(double[] x) implements Job {}

  /**
   * Minimises one aim of a front.
   *
   * @param radius the longest first step, as a share of each range
   * @param leastGain what a step must gain in the aim to be worth taking
   * @param companions other points of the front, to which it passes on what it gains
   */
  record Subproblem(
      String arm, Aim aim, Start start, double radius, double leastGain, List<double[]> companions)
      implements Job {}

  /**
   * Where a search begins.
   *
   * @param scale how far the chain's box extends along a variable without bounds
   * @param scales those that its descent begins with
   */
  record Start(double[] x, double scale, Scales scales) implements Serializable {
    /** The middle one of the scales that random starts have. */
    public static final double USUAL_SCALE = 10;

    public Start(double[] x, Scales scales) {
      this(x, USUAL_SCALE, scales);
    }
  }
}
