package basins.internal.methods.sqp;

import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Geometry;
import basins.internal.evaluation.Point;
import basins.internal.methods.End;
import basins.internal.methods.Guidance;
import basins.internal.methods.Method;
import basins.internal.minima.EndPoint;
import basins.internal.minima.Ending;
import basins.internal.minima.HillValley;
import basins.internal.minima.KnownMinimum;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One descent of the local solver, whose end is recognised as a known minimum or confirmed. */
public final class SqpMethod implements Method {

  /** Few descents take more iterations, their confirmation included. */
  private static final long USUAL_ITERATIONS = 40;

  /** Each discrete variable adds a few steps between its values. */
  private static final long ITERATIONS_PER_DISCRETE = 5;

  /** An iteration takes a gradient and about this many trial points. */
  private static final int USUAL_TRIALS = 2;

  /** A variable has run off if it has left every sampling box, and grown by this factor. */
  private static final double RUN_OFF = 10;

  /** The first σ on a staircase, as a share of each range. */
  private static final double STAIRCASE_SIGMA = 0.2;

  private final @Nullable Method withoutDifferences;

  public SqpMethod() {
    this(null);
  }

  /**
   * {@code withoutDifferences} takes over where models are worth their time and differences fail.
   */
  public SqpMethod(@Nullable Method withoutDifferences) {
    this.withoutDifferences = withoutDifferences;
  }

  @Override
  public List<End> run(
      Evaluator evaluator, Point start, Guidance guidance, SplittableRandom random) {
    Method models = evaluator.domain().isWorthModels() ? withoutDifferences : null;
    if (models != null && (evaluator.domain().isStochastic() || PrintedDigits.areCutShort(start))) {
      return models.run(evaluator, start, guidance, random);
    }
    LocalSolver solver = new LocalSolver(evaluator, random);
    Lookout lookout = new Lookout(evaluator.domain(), guidance, random.nextDouble());

    double[] origin = start.x.clone();
    Watcher watcher =
        models == null
            ? lookout
            : (at, aim, gain) -> solver.doubtsDifferences() || lookout.abandons(at, aim, gain);
    Ending ending = solver.descend(start, guidance.radius(), watcher, guidance.cutoff());
    if (models != null
        && (solver.doubtsDifferences() || ending.status() == Ending.Status.STALLED)) {
      return models.run(evaluator, ending.point(), guidance, random);
    }
    if (ending.status() == Ending.Status.ABANDONED
        || lookout.recognises(ending)
        || Guidance.isWorse(ending.point().f, guidance.cutoff())) {
      return known(lookout.sighted());
    }
    if (ending.point().feasible && solver.seesNoSlope()) {
      // Nothing responds here. Most of a fit's box may be such a plateau, so a poor one is not
      // confirmed.
      Point lower = solver.wayDown(ending.point());
      if (lower != null) {
        ending = solver.descendOnward(lower);
        if (solver.seesNoSlope() && !isPoor(ending, guidance) && !guidance.wantsEveryEnd()) {
          // One plateau below another is a staircase, which only long steps see as a slope.
          ending = solver.descendOnward(solver.evolve(ending.point(), STAIRCASE_SIGMA));
        }
      } else if (isPoor(ending, guidance)
          && (!guidance.wantsEveryEnd() || !evaluator.hasVaried())) {
        return List.of();
      }
    }
    ending = solver.rescale(ending);
    if (lookout.recognises(ending)) {
      return known(lookout.sighted());
    }
    boolean persist = random.nextDouble() < guidance.persistence() || !isPoor(ending, guidance);
    EndPoint confirmed = solver.confirm(ending, persist, lookout);
    if (confirmed == null) {
      return known(lookout.sighted());
    }
    boolean ranOff =
        confirmed.shape() == EndPoint.Shape.LEVEL
            && Guidance.isWorse(confirmed.point().f(), guidance.incumbent())
            && hasRunOff(evaluator.domain(), origin, confirmed.point().x());
    return ranOff || HillValley.fallsToward(evaluator, confirmed, guidance.known())
        ? List.of()
        : List.of(new End.Confirmed(confirmed));
  }

  @Override
  public long evaluationsToReserve(Domain domain) {
    return usualEvaluations(domain);
  }

  /** What few descents exceed. */
  public static long usualEvaluations(Domain domain) {
    return (USUAL_ITERATIONS + ITERATIONS_PER_DISCRETE * domain.discreteCount())
        * (domain.dimension() + USUAL_TRIALS);
  }

  @Override
  public void anticipate(Evaluator evaluator, Point start) {
    if (evaluator.lanes() > 1) {
      // The first differences draw no random number.
      new Sqp(evaluator, new SplittableRandom(0)).differences.anticipate(start);
    }
  }

  /**
   * Level ground that a descent met only so far out is a slope to infinity, whatever its direction.
   */
  private static boolean hasRunOff(Domain domain, double[] from, double[] to) {
    return IntStream.range(0, to.length)
        .anyMatch(
            i ->
                Double.isInfinite(to[i] > 0 ? domain.upper(i) : domain.lower(i))
                    && Math.abs(to[i])
                        > Math.max(Geometry.WIDEST_SCALE, RUN_OFF * Math.abs(from[i])));
  }

  private static boolean isPoor(Ending ending, Guidance guidance) {
    return Guidance.isWorse(ending.point().f, guidance.incumbent());
  }

  private static List<End> known(@Nullable KnownMinimum minimum) {
    return minimum == null ? List.of() : List.of(new End.Known(minimum.id()));
  }
}
