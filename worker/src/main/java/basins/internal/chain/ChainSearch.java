package basins.internal.chain;

import basins.internal.chain.ChainOutcome.Fate;
import basins.internal.derivatives.FeatureWidths;
import basins.internal.derivatives.JacobianCheck;
import basins.internal.descent.Descent;
import basins.internal.descent.Footprint;
import basins.internal.descent.Restoration;
import basins.internal.descent.ShortDescent;
import basins.internal.evaluation.ChainLog;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.ExactDerivatives;
import basins.internal.evaluation.Objectives;
import basins.internal.evaluation.Point;
import basins.internal.evaluation.Sample;
import basins.internal.local.leastsquares.Assessment;
import basins.internal.local.leastsquares.Assessor;
import basins.internal.methods.Guidance;
import basins.internal.methods.Method;
import basins.internal.minima.End;
import basins.internal.minima.EndPoint;
import basins.internal.minima.Interest;
import basins.internal.minima.KnownMinimum;
import basins.internal.source.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Carries out a {@link Job.Search}: finds a start that works, skips or searches, and polishes. */
final class ChainSearch {
  private static final Method POLISH = new Descent(Descent.Models.NEVER);
  private static final Method SHORT_POLISH = new ShortDescent();

  /** Answers that can't be read are seldom better elsewhere. */
  private static final int UNREADABLE_ATTEMPTS = 2;

  /** Unpolished end points stop short of their minimum, so they are merged this generously. */
  private static final double UNPOLISHED_SPREAD = 0.05;

  /** The papers count values as equal within 1e-4·|f|. The second figure serves near zero. */
  private static final double UNPOLISHED_PRECISION = 1e-4;

  private static final double UNPOLISHED_FLOOR = 1e-12;

  /** The verdicts in a trace, beside those of {@link End.Reason}. */
  private enum Said {
    VERIFIED,
    KNOWN,
    UNPOLISHED,
    FAILED_START
  }

  private final Recipe recipe;
  private final Job.Search job;
  private final Guidance guidance;
  private final Method method;
  private final Evaluator evaluator;
  private final SplittableRandom random;
  private final List<EndPoint> ends = new ArrayList<>();
  private final List<Integer> reached = new ArrayList<>();
  private double[] origin;
  private @Nullable Sample first;
  private @Nullable Assessment assessment;

  ChainSearch(
      Recipe recipe, Job.Search job, Method method, Evaluator evaluator, SplittableRandom random) {
    this.recipe = recipe;
    this.job = job;
    this.method = method;
    this.evaluator = evaluator;
    this.random = random;
    guidance = job.guidance();
    origin = job.start().x();
  }

  /** What it has found so far. */
  Finding finding() {
    return new Finding.Searched(
        job.origin(), origin, List.copyOf(ends), List.copyOf(reached), first, assessment);
  }

  /** The first chain of a run also checks the user's Jacobian. */
  Fate run(boolean firstChain) {
    if (recipe.polish() || !method.endsRoughly()) {
      Footprint.require(evaluator.domain());
    }
    evaluator.rescale(job.start().scales());
    Point start = definedStart();
    if (start.failed()) {
      log(Said.FAILED_START, null);
      return Fate.FINISHED;
    }
    origin = start.x.clone();
    first = Sample.of(start);
    ExactDerivatives exact = evaluator.domain().exact();
    if (firstChain && exact != null && exact.areGiven()) {
      JacobianCheck.near(evaluator, start, recipe.problem(), random.split());
    }
    boolean randomStart = job.origin() == Job.Origin.RANDOM;
    List<KnownMinimum> known = guidance.known().minima();
    if (recipe.skipsStarts()
        && randomStart
        && !known.isEmpty()
        && random.nextDouble() >= Attraction.chanceOutside(evaluator, start, known.get(0))) {
      return Fate.SKIPPED;
    }

    if (job.origin() == Job.Origin.GIVEN
        && !method.endsRoughly()
        && !evaluator.domain().traits().large()) { // A descent that stepped over a narrow feature
      // would leave it, and only this start may show it.
      FeatureWidths.adopt(evaluator, start);
    }
    double startObjective = start.f;
    List<End> found = method.run(evaluator, start, guidance, random);
    found.forEach(this::keep);
    if (isUnlisted(found, End.Reason.POOR_FIT) || isUnlisted(found, End.Reason.POOR)) {
      return Fate.POOR;
    }
    return isUnlisted(found, End.Reason.UNSUITED) || (randomStart && isOnLevelOf(startObjective))
        ? Fate.UNRESPONSIVE
        : Fate.FINISHED;
  }

  /** Makes its end, if it has just one, the point whose mean a stochastic chain measures. */
  void favourItsEnd() {
    if (ends.size() == 1) {
      evaluator.favour(ends.get(0).point().toPoint());
    }
  }

  void remeasureItsEnd(Sample mean) {
    if (ends.size() == 1 && mean.feasible()) {
      ends.set(0, ends.get(0).at(mean));
    }
  }

  /** The job's start, or where that fails, another sample. */
  private Point definedStart() {
    Point start = evaluator.newPoint(origin);
    method.anticipate(evaluator, start);
    evaluator.evaluate(start);
    return Restoration.defined(
        evaluator,
        start,
        () -> isUnreadable() ? UNREADABLE_ATTEMPTS : Restoration.ATTEMPTS,
        random);
  }

  private boolean isUnreadable() {
    Failure failure = evaluator.firstFailure();
    return Double.isInfinite(guidance.incumbent())
        && failure != null
        && failure.code() == Failure.Code.MALFORMED;
  }

  private void keep(End end) {
    if (end instanceof End.Known known) {
      reached.add(known.id());
      log(Said.KNOWN, null);
    } else if (end instanceof End.Verified verified) {
      assessIfBest(verified.minimum());
      ends.add(verified.minimum());
      log(Said.VERIFIED, verified.minimum().point().toPoint());
    } else if (end instanceof End.Unlisted unlisted) {
      log(unlisted.reason(), unlisted.point());
    } else if (end instanceof End.Rough rough && recipe.polish()) {
      (guidance.interest() == Interest.NO_END ? SHORT_POLISH : POLISH)
          .run(evaluator, rough.point().copy(), guidance.forPolish(), random)
          .forEach(this::keep);
    } else if (end instanceof End.Rough rough) {
      keepUnpolished(rough.point().feasible ? rough.point() : evaluator.best());
    }
  }

  /**
   * This comes before the end is kept, so that a confirmed fit has its errors however the run ends.
   * A large one's take long, and are left to a job of their own.
   */
  private void assessIfBest(EndPoint end) {
    Domain domain = evaluator.domain();
    double lowest = end.point().f() - end.precision();
    boolean best =
        domain.traits().fit()
            && !domain.traits().large()
            && !Objectives.isWorse(lowest, guidance.incumbent())
            && guidance.known().minima().stream()
                .allMatch(known -> known.f() - known.precision() > end.point().f());
    if (best && evaluator.remaining() >= Assessor.leastEvaluations(domain)) {
      Point point = evaluator.evaluate(end.point().x());
      assessment = point.isMeasured() ? Assessor.at(evaluator, point) : null;
    }
  }

  private void keepUnpolished(Point end) {
    log(end.feasible ? Said.UNPOLISHED : End.Reason.INFEASIBLE, end);
    if (end.feasible) {
      ends.add(
          EndPoint.isolated(
              Sample.of(end),
              UNPOLISHED_SPREAD,
              UNPOLISHED_PRECISION * Math.abs(end.f) + UNPOLISHED_FLOOR));
    }
  }

  private static boolean isUnlisted(List<End> found, End.Reason reason) {
    return found.stream()
        .anyMatch(end -> end instanceof End.Unlisted unlisted && unlisted.reason() == reason);
  }

  /** Whether it has ends, and all are on level ground at this objective. */
  private boolean isOnLevelOf(double objective) {
    return ends.size() + reached.size() > 0
        && ends.stream()
            .allMatch(
                end ->
                    end.shape() == EndPoint.Shape.LEVEL
                        && Math.abs(end.point().f() - objective) <= end.precision())
        && guidance.known().minima().stream()
            .filter(minimum -> reached.contains(minimum.id()))
            .allMatch(
                end ->
                    end.shape() == EndPoint.Shape.LEVEL
                        && Math.abs(end.f() - objective) <= end.precision());
  }

  private void log(Enum<?> verdict, @Nullable Point point) {
    evaluator.log().add(ChainLog.Event.VERDICT, "", verdict, point);
  }
}
