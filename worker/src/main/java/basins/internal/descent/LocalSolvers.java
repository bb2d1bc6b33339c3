package basins.internal.descent;

import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.ExactDerivatives;
import basins.internal.evaluation.Objectives;
import basins.internal.evaluation.Traits;
import basins.internal.local.GradientSolver;
import basins.internal.local.LocalSolver;
import basins.internal.local.discrete.DiscreteDescent;
import basins.internal.local.interior.InteriorPoint;
import basins.internal.local.lbfgs.Lbfgsb;
import basins.internal.local.leastsquares.LevenbergMarquardt;
import basins.internal.local.ranks.LocalCmaes;
import basins.internal.local.shor.RAlgorithm;
import basins.internal.local.sqp.Sqp;
import basins.internal.local.trust.TrustRegion;
import basins.internal.minima.End.Reason;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The one table that says which local solver suits a problem, and when another takes over. A
 * descent goes down it once. It runs each solver whose condition holds, until an end is settled.
 */
public final class LocalSolvers {
  /** With so many evaluations left for each variable, and for one more, a budget is ample. */
  private static final int AMPLE_PER_VARIABLE = 300;

  /**
   * One line of the table.
   *
   * @param costly whether it gives up above the best point, and not only above the chain's cutoff
   */
  record Row(Function<Situation, LocalSolver> solver, Predicate<Situation> when, boolean costly) {}

  static final List<Row> TABLE =
      List.of(
          new Row(s -> new LevenbergMarquardt(s.evaluator()), LocalSolvers::isPlainFit, true),
          new Row(
              LocalSolvers::byDerivatives,
              s -> s.isOpen() && s.models() != Descent.Models.AT_ONCE,
              false),
          new Row(
              s -> new InteriorPoint(s.evaluator(), s.random()),
              LocalSolvers::needsCurvature,
              false),
          new Row(
              s -> new TrustRegion(s.evaluator(), s.random(), s.endsLoosely()),
              LocalSolvers::needsModels,
              true),
          new Row(LocalSolvers::byDerivatives, LocalSolvers::needsExactness, false),
          new Row(
              s -> new RAlgorithm(s.evaluator()),
              s -> isOnAKink(s) && RAlgorithm.suits(s.evaluator().domain(), s.lastEnding()),
              false),
          new Row(
              s -> new LocalCmaes(s.evaluator(), s.lastEnding(), s.random()),
              s -> s.follows(Reason.BLOCKED) || isOnAKink(s),
              false));

  private LocalSolvers() {}

  /** The solver for the continuous variables of a domain. */
  enum Continuous {
    SQP,
    LBFGSB,
    INTERIOR_POINT;

    static Continuous of(Domain domain) {
      ExactDerivatives exact = domain.exact();
      if (!domain.traits().large()) {
        return SQP;
      }
      return !domain.traits().constrained()
          ? LBFGSB
          : exact != null && exact.hasHessian() ? INTERIOR_POINT : SQP;
    }
  }

  public static GradientSolver continuous(Evaluator evaluator, SplittableRandom random) {
    return switch (Continuous.of(evaluator.domain())) {
      case SQP -> new Sqp(evaluator, random);
      case LBFGSB -> new Lbfgsb(evaluator, random);
      case INTERIOR_POINT -> new InteriorPoint(evaluator, random);
    };
  }

  /** That solver, with steps through the values of discrete variables if there are any. */
  public static LocalSolver byDerivatives(Evaluator evaluator, SplittableRandom random) {
    return DiscreteDescent.around(continuous(evaluator, random), evaluator);
  }

  /** For thousands of descents, where SQP's dense algebra would take longer than evaluations. */
  public static LocalSolver forHops(Evaluator evaluator, SplittableRandom random) {
    return evaluator.domain().traits().boundsOnly()
        ? new Lbfgsb(evaluator, random)
        : byDerivatives(evaluator, random);
  }

  /** For a fit that is begun near its end, and is not verified. */
  public static LocalSolver forRefits(Evaluator evaluator, SplittableRandom random) {
    return isPlainFit(evaluator.domain().traits())
        ? new LevenbergMarquardt(evaluator)
        : byDerivatives(evaluator, random);
  }

  /** Kinks stop SQP at a height that says little of its basin. Case: trajectories. */
  static LocalSolver forRanking(Evaluator evaluator, SplittableRandom random) {
    Traits traits = evaluator.domain().traits();
    return traits.boundsOnly() && !traits.exact() && !traits.large()
        ? new RAlgorithm(evaluator)
        : byDerivatives(evaluator, random);
  }

  private static LocalSolver byDerivatives(Situation s) {
    return byDerivatives(s.evaluator(), s.random());
  }

  private static boolean isPlainFit(Situation s) {
    return isPlainFit(s.traits()) && s.point().x.length > 0 && s.point().isMeasured();
  }

  private static boolean isPlainFit(Traits traits) {
    return traits.fit() && traits.boundsOnly() && !traits.large();
  }

  /**
   * A few secants can't describe an ill-conditioned problem. Case: DescentTest's chain of springs.
   */
  private static boolean needsCurvature(Situation s) {
    return s.traits().large()
        && s.follows(Reason.UNFINISHED)
        && Lbfgsb.hasRelief(s.evaluator().domain());
  }

  private static boolean needsModels(Situation s) {
    return s.hasModels()
        && s.point().isMeasured()
        && (s.isOpen() || s.follows(Reason.ROUGH) || s.follows(Reason.STALLED));
  }

  /**
   * Only Newton's steps meet equalities exactly, and they may settle what the models could not.
   * Where all variables are discrete, the neighbours settle it.
   */
  private static boolean needsExactness(Situation s) {
    boolean ample = s.evaluator().remaining() > AMPLE_PER_VARIABLE * (s.point().x.length + 1L);
    return !s.traits().stochastic()
        && s.wasApproximate()
        && (s.traits().allDiscrete()
            || s.follows(Reason.INEXACT_EQUALITIES)
            || (s.follows(Reason.NOT_REPRODUCED) && ample));
  }

  private static boolean isOnAKink(Situation s) {
    return s.follows(Reason.NOT_REPRODUCED)
        && !s.wasApproximate()
        && !s.traits().large()
        && !Objectives.isWorse(s.point().f, s.guidance().worthwhileBelow());
  }
}
