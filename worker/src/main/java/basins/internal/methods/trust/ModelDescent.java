package basins.internal.methods.trust;

import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Geometry;
import basins.internal.evaluation.Point;
import basins.internal.evaluation.Sample;
import basins.internal.methods.End;
import basins.internal.methods.Guidance;
import basins.internal.methods.Method;
import basins.internal.methods.sqp.SqpMethod;
import basins.internal.minima.EndPoint;
import basins.internal.minima.HillValley;
import basins.internal.minima.KnownMinimum;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A descent by a {@link TrustRegion}, whose end is recognised as a known minimum or confirmed. */
public final class ModelDescent implements Method {
  /** Long first steps see past steps and ripples. Like all lengths here, it is in fine units. */
  private static final double FIRST_RADIUS = 0.15;

  /** A descent is given up for its height only once its region is this small. */
  private static final double SETTLED_RADIUS = 0.03;

  /** An end is trusted to so many times its noise, and to the next share of its objective. */
  private static final double NOISE_ERRORS = 4;

  private static final double RELATIVE_ERROR = 1e-6;

  private static final int HILL_POINTS = 3;

  /** With so many evaluations left for each variable, differences and CMA-ES get a try too. */
  private static final int AMPLE_PER_VARIABLE = 300;

  /** Beside a known minimum, it has arrived once its region is this small. */
  private static final double ARRIVED_RADIUS = 1e-3;

  private final boolean confirms;

  /**
   * Without {@code confirms} it lists no new minimum, which spares the descents of a {@link
   * Retrial}.
   */
  public ModelDescent(boolean confirms) {
    this.confirms = confirms;
  }

  @Override
  public List<End> run(
      Evaluator evaluator, Point start, Guidance guidance, SplittableRandom random) {
    if (!start.isMeasured()) {
      return List.of();
    }
    boolean persist = random.nextDouble() < guidance.persistence();
    double rival = persist ? guidance.cutoff() : Math.min(guidance.cutoff(), guidance.incumbent());
    var descent =
        new TrustRegion(
            evaluator,
            start,
            Math.min(FIRST_RADIUS, guidance.radius()),
            evaluator.history().around(start.x),
            random);
    while (descent.advance()) {
      if (descent.radius() < SETTLED_RADIUS) {
        KnownMinimum known = beside(evaluator, descent.centre(), guidance);
        if (known != null && descent.radius() < ARRIVED_RADIUS) {
          return List.of(new End.Known(known.id()));
        }
        if (known == null && descent.isOutclassed(rival)) {
          return List.of();
        }
      }
    }
    return settle(evaluator, descent, guidance, rival, random);
  }

  private List<End> settle(
      Evaluator evaluator,
      TrustRegion descent,
      Guidance guidance,
      double rival,
      SplittableRandom random) {
    Point end = descent.centre();
    Domain domain = evaluator.domain();
    if (!domain.isStochastic() && domain.inequalities() < domain.rows()) {
      // Only Newton's steps meet equalities exactly.
      return List.of(new End.Rough(end));
    }
    if (!domain.isStochastic() && !end.feasible) {
      return List.of();
    }
    double precision = NOISE_ERRORS * descent.noise() + RELATIVE_ERROR * Math.abs(end.f);
    KnownMinimum shared = sharingABasin(evaluator, end, precision, guidance);
    if (shared != null && (end.f >= shared.f() || !end.feasible)) {
      return List.of(new End.Known(shared.id()));
    }
    if (shared != null && end.f >= shared.f() - shared.precision()) {
      return covering(
          shared,
          EndPoint.of(Sample.of(end), shared.spread(), shared.precision(), shared.shape()),
          evaluator);
    }
    if (!confirms || Guidance.isWorse(end.f - precision, rival)) {
      return List.of();
    }
    EndPoint confirmed = new Retrial(evaluator, random).confirm(end, precision);
    if (confirmed != null) {
      return shared == null
          ? List.of(new End.Confirmed(confirmed))
          : covering(shared, confirmed, evaluator);
    }
    boolean ample = evaluator.remaining() > AMPLE_PER_VARIABLE * (end.x.length + 1L);
    return ample && !domain.isStochastic() ? List.of(new End.Rough(end)) : List.of();
  }

  /** An end whose spread reaches a higher entry in its basin, so that it takes that one's place. */
  private static List<End> covering(KnownMinimum higher, EndPoint end, Evaluator evaluator) {
    double reach = Retrial.SPREAD + evaluator.geometry().distance(higher.x(), end.point().x());
    return List.of(new End.Confirmed(end.with(end.shape(), Math.max(end.spread(), reach))));
  }

  @Override
  public long evaluationsToReserve(Domain domain) {
    return SqpMethod.usualEvaluations(domain);
  }

  /** A known minimum that {@code point} lies next to, and not clearly below. */
  private static @Nullable KnownMinimum beside(
      Evaluator evaluator, Point point, Guidance guidance) {
    return guidance.known().stream()
        .filter(known -> point.feasible && point.f >= known.f() - known.precision())
        .filter(known -> evaluator.domain().sameCoarse(point.x, known.x()))
        .filter(
            known ->
                evaluator.geometry().distance(known.x(), point.x)
                    <= Math.max(Retrial.SPREAD, known.spread()))
        .findFirst()
        .orElse(null);
  }

  /** The nearest known minimum, if no hill parts it from {@code end}. */
  private static @Nullable KnownMinimum sharingABasin(
      Evaluator evaluator, Point end, double precision, Guidance guidance) {
    Geometry geometry = evaluator.geometry();
    // Noise and curved rows let the line between two ends of one valley leave the feasible set a
    // little.
    return guidance.known().stream()
        .filter(known -> evaluator.domain().sameCoarse(end.x, known.x()))
        .min(Comparator.comparingDouble(known -> geometry.distance(known.x(), end.x)))
        .filter(
            known -> {
              double apart = geometry.distance(known.x(), end.x);
              double ceiling = Math.max(end.f, known.f()) + precision + known.precision();
              return apart <= Math.max(Retrial.SPREAD, known.spread())
                  || HillValley.joins(
                      evaluator,
                      end.x,
                      known.x(),
                      HILL_POINTS,
                      ceiling,
                      apart < 2 * Retrial.NUDGE ? Double.MAX_VALUE : 0);
            })
        .orElse(null);
  }
}
