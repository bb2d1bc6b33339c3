package basins.internal.methods.fit;

import basins.internal.algebra.Vectors;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Geometry;
import basins.internal.evaluation.Point;
import basins.internal.evaluation.Sample;
import basins.internal.methods.End;
import basins.internal.methods.Guidance;
import basins.internal.methods.Method;
import basins.internal.minima.EndPoint;
import basins.internal.minima.KnownMinimum;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A descent of a fit by {@link LevenbergMarquardt}. Where that converges and the data determine
 * every parameter, the end is a minimum without further test. Other ends, and fits with rows or
 * discrete variables, go to the general solver.
 */
public final class FitDescent implements Method {
  /** The longest curved valleys take about so many steps for each variable, and for one more. */
  private static final int ITERATIONS_PER_VARIABLE = 60;

  /**
   * A descent is given up if, at its pace over so many steps, the next so many would not matter.
   */
  private static final int PACE_STEPS = 6;

  private static final int FORESEEN_STEPS = 60;

  /** A step that aims within this share of the way to a known minimum will reach it. */
  private static final double AIM = 0.1;

  /** The promise and the blur of an end are trusted to this factor. */
  private static final double DOUBT = 4;

  /** A minimum pins each parameter to this share of its size, and a slope to infinity doesn't. */
  private static final double PINNED = 1e-3;

  private final Method general;

  public FitDescent(Method general) {
    this.general = general;
  }

  @Override
  public List<End> run(
      Evaluator evaluator, Point start, Guidance guidance, SplittableRandom random) {
    Domain domain = evaluator.domain();
    if (!domain.isFit()
        || domain.rows() + domain.discreteCount() > 0
        || start.x.length == 0
        || !start.isMeasured()) {
      return general.run(evaluator, start, guidance, random);
    }
    Sensitivities sensitivities = Sensitivities.at(evaluator, start);
    var descent = new LevenbergMarquardt(evaluator, sensitivities, start);
    double rival = Math.min(guidance.incumbent(), guidance.cutoff());
    List<Double> heights = new ArrayList<>();
    double promise;
    do {
      promise = descent.promise();
      KnownMinimum known = boundFor(descent, promise, guidance);
      if (known != null) {
        return List.of(new End.Known(known.id()));
      }
      heights.add(descent.model().point().f);
    } while (promise > descent.precision()
        && !creeps(heights, promise, guidance.wantsEveryEnd() ? Double.POSITIVE_INFINITY : rival)
        && heights.size() < ITERATIONS_PER_VARIABLE * (start.x.length + 1)
        && descent.advance());
    Point end = descent.model().point();
    // Only a descent shows that its end is no saddle.
    EndPoint minimum = end.f < start.f ? minimum(domain, descent, sensitivities) : null;
    if (minimum != null) {
      return List.of(new End.Confirmed(minimum));
    }
    if (!guidance.wantsEveryEnd() && Guidance.isWorse(end.f - descent.precision(), rival)) {
      return Guidance.isWorse(start.f, end.f) ? List.of(new End.Poor()) : List.of();
    }
    return general.run(evaluator, end, guidance.forPolish(), random);
  }

  @Override
  public long evaluationsToReserve(Domain domain) {
    return general.evaluationsToReserve(domain);
  }

  @Override
  public void anticipate(Evaluator evaluator, Point start) {
    if (!evaluator.domain().isFit()) {
      general.anticipate(evaluator, start);
    }
  }

  /** A known minimum that the undamped step aims at, and whose objective it foretells. */
  private static @Nullable KnownMinimum boundFor(
      LevenbergMarquardt descent, double promise, Guidance guidance) {
    Point point = descent.model().point();
    for (KnownMinimum known : guidance.known()) {
      double fall = point.f - known.f();
      if (guidance.trust() > 0
          && fall >= 0
          && fall < known.f()
          && Math.abs(promise - fall) < AIM * fall) {
        double[] aim = descent.aim();
        if (IntStream.range(0, aim.length)
            .allMatch(i -> Math.abs(aim[i] - known.x()[i]) <= AIM * AIM * Math.abs(known.x()[i]))) {
          return known;
        }
      }
    }
    return null;
  }

  /** Whether neither its recent pace nor its model lets a descent get as low as the rival. */
  private static boolean creeps(List<Double> heights, double promise, double rival) {
    int last = heights.size() - 1;
    if (last < PACE_STEPS) {
      return false;
    }
    double pace = heights.get(last) / heights.get(last - PACE_STEPS);
    boolean closingIn = promise < (heights.get(last - PACE_STEPS) - heights.get(last));
    return !closingIn
        && Guidance.isWorse(
            heights.get(last) * Math.pow(pace, (double) FORESEEN_STEPS / PACE_STEPS), rival);
  }

  /** The end, if its model shows it to be a minimum that the data pin down. */
  private static @Nullable EndPoint minimum(
      Domain domain, LevenbergMarquardt descent, Sensitivities sensitivities) {
    Point end = descent.model().point();
    double precision = 2 * descent.precision();
    Covariance covariance = sensitivities.covariance(descent.model(), false);
    if (!covariance.determinesAll()
        || !(Math.max(covariance.promise(), descent.promise()) <= DOUBT * precision)) {
      return null;
    }
    Geometry plain = domain.geometry();
    double[] blur = new double[end.x.length];
    double[] floors = new double[blur.length];
    for (int i = 0; i < blur.length; i++) {
      blur[i] = Math.sqrt(precision * covariance.at(i, i));
      if (!sensitivities.isNoisy() && blur[i] > PINNED * plain.size(i, end.x[i])) {
        return null;
      }
      floors[i] =
          covariance.isHeld(i) || blur[i] > PINNED * Math.abs(end.x[i])
              ? 0
              : plain.floorFor(i, end.x[i]);
    }
    Geometry geometry = plain.withFloors(Vectors.largest(floors) > 0 ? floors : Geometry.NO_FLOORS);
    double spread =
        IntStream.range(0, blur.length)
            .mapToDouble(i -> DOUBT * blur[i] / geometry.fineUnit(i, end.x[i]))
            .max()
            .orElse(0);
    return new EndPoint(
        Sample.of(end),
        Math.max(EndPoint.LEAST_SPREAD, spread),
        precision,
        EndPoint.Shape.ISOLATED,
        geometry.floors(),
        EndPoint.Slack.NONE);
  }
}
