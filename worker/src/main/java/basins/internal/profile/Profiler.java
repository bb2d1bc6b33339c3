package basins.internal.profile;

import basins.internal.algebra.Vectors;
import basins.internal.descent.LocalSolvers;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.local.Request;
import basins.internal.methods.Guidance;
import basins.internal.profile.Profile.End;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Traces one {@link Profile}, after Bates and Watts (1988, chapter 6). It steps the parameter θ and
 * fits the others, until τ = √((f(θ) − f*) / rise) is 1. For a linear model τ is linear in θ.
 */
public final class Profiler {
  /** A step aims to add this to τ, and is at most so many times as long as the one before. */
  private static final double STRIDE = 0.2;

  private static final double GROWTH = 3;

  /** Without a standard error, the first step is this share of the parameter's size. */
  private static final double FIRST_STEP = 0.1;

  /** A profile is level if it stays inside for so many times that size. */
  private static final double FAR = 1e6;

  /** On the way to zero a step leaves this share of the parameter, until the rest stands still. */
  private static final double SHRINKAGE = 0.125;

  private static final double STILL = 0.01;

  /** The end is found when τ is this near to 1, or at a jump when the bracket is this narrow. */
  private static final double TOLERANCE = 2e-3;

  private static final double NARROWEST = 1e-4;

  /** A fit removes all but this share of a step's rise. It matters where the data are exact. */
  private static final double ROUNDING = 1e-14;

  private static final int LEAST_ULPS = 8;
  private static final int MOST_STEPS = 100;

  private final Evaluator evaluator;
  private final Domain domain;
  private final Profile.Terms terms;
  private final int held;
  private final long allowance;
  private final List<Point> path = new ArrayList<>();
  private double rise;
  private End end = End.UNFINISHED;

  public Profiler(Evaluator evaluator, Profile.Terms terms) {
    this.evaluator = evaluator;
    this.terms = terms;
    domain = evaluator.domain();
    held = terms.variable();
    allowance = evaluator.remaining();
  }

  /** What few profiles exceed: a dozen fits of the other parameters, from a good start. */
  public static long usualEvaluations(Domain domain) {
    return 150L * domain.dimension();
  }

  /** As far as it has come. */
  public Profile profile() {
    return new Profile(
        terms,
        end,
        path.stream().mapToDouble(fit -> domain.expand(fit.x)[terms.position()]).toArray(),
        path.stream().mapToDouble(fit -> (fit.f - terms.best().f()) / rise).toArray(),
        allowance);
  }

  public void run(SplittableRandom random) {
    Point best = evaluator.evaluate(terms.best().x());
    if (!best.isMeasured()) {
      end = End.UNDEFINED;
      return;
    }
    double size = Math.max(Math.abs(best.x[held]), evaluator.geometry().size(held, best.x[held]));
    double step =
        terms.margin() > 0
            ? Math.min(STRIDE * terms.margin(), FAR * size / GROWTH)
            : FIRST_STEP * size;
    step = Math.max(step, LEAST_ULPS * Math.ulp(size));
    // A robust loss rises more slowly than the squares do, by its mean curvature.
    rise =
        terms.rise()
            * Arrays.stream(best.residuals).map(domain.loss()::curvature).average().orElse(1);
    double nearby = best.x[held] + terms.side() * Math.min(step, FIRST_STEP * size);
    Point aside = evaluator.evaluate(guess(best, best, nearby));
    rise = Math.max(rise, Double.MIN_NORMAL + (aside.isMeasured() ? ROUNDING * aside.f : 0));
    path.add(best);
    var refits = new Refits(evaluator, held, terms.best().f() + rise, TOLERANCE * rise / 2, random);
    end = trace(refits, step, FAR * size);
    // A dip is another minimum, whose bottom may lie between two steps and below the best fit.
    for (int k = 1; k + 1 < path.size(); k++) {
      if (path.get(k).f + TOLERANCE * rise < Math.min(path.get(k - 1).f, path.get(k + 1).f)) {
        var unused =
            LocalSolvers.forRefits(evaluator, random)
                .descend(path.get(k), Request.within(Guidance.POLISH_RADIUS));
      }
    }
  }

  private End trace(Refits refits, double firstStep, double far) {
    double step = firstStep;
    Point outside = null;
    int sameSide = 0;
    for (int k = 0; k < MOST_STEPS; k++) {
      Point inside = path.get(path.size() - 1);
      Point before = path.get(Math.max(0, path.size() - 2));
      if (outside == null && within(inside.x[held] + terms.side() * far) == inside.x[held]) {
        return End.BOUND;
      }
      if (distance(inside, path.get(0)) > far) {
        return End.LEVEL;
      }
      // A fit from afar may have stopped short, so one from close by has the last word.
      boolean closed = outside != null && isNarrow(inside, outside);
      double value =
          outside == null
              ? stepped(inside, before, step)
              : closed ? outside.x[held] : between(inside, outside, Math.abs(sameSide) > 1);
      Point fit = refits.from(guess(inside, before, value), inside.x);
      double tau = tau(fit);
      if (Math.abs(tau - 1) <= TOLERANCE || (closed && tau > 1)) {
        return crossing(fit);
      }
      sameSide =
          outside == null ? 0 : tau > 1 ? Math.max(0, sameSide) + 1 : Math.min(0, sameSide) - 1;
      if (tau > 1) {
        outside = fit;
      } else {
        path.add(fit);
        outside = closed ? null : outside;
        step = distance(fit, inside) * STRIDE / Math.max(STRIDE / GROWTH, tau - tau(inside));
      }
    }
    return End.UNFINISHED;
  }

  private End crossing(Point fit) {
    if (Double.isInfinite(tau(fit))) {
      return End.UNDEFINED;
    }
    path.add(fit);
    return IntStream.of(domain.continuous()).anyMatch(i -> i != held && causesRise(i, fit))
        ? End.BOUND
        : End.CROSSED;
  }

  /**
   * Whether parameter i lies on a bound that keeps it from growing, and would gain the whole rise
   * by doubling. Such a bound mostly just limits the search, while one toward zero states a sign.
   */
  private boolean causesRise(int i, Point fit) {
    return isHeldBack(i, fit)
        && pull(i, fit) - (isHeldBack(i, path.get(0)) ? pull(i, path.get(0)) : 0) > rise;
  }

  private boolean isHeldBack(int i, Point fit) {
    double size = size(i, fit);
    return size != 0
        && Math.abs((size > 0 ? domain.upper(i) : domain.lower(i)) - fit.x[i])
            <= NARROWEST * Math.abs(size);
  }

  /** The value of parameter i, in the terms in which it is searched. */
  private double size(int i, Point fit) {
    return domain.expand(fit.x)[domain.position(i)] / domain.stretch(i, fit.x[i]);
  }

  /** −θ·∂f/∂θ of parameter i. */
  private double pull(int i, Point fit) {
    double[] x = fit.x.clone();
    x[i] -= NARROWEST * size(i, fit);
    return (evaluator.evaluate(x).f - fit.f) / NARROWEST;
  }

  /**
   * The next value outward. A model often has a pole near zero, with good fits again beyond it, so
   * zero is passed only when it has proved to be no special value. Case: saturation.
   */
  private double stepped(Point inside, Point before, double step) {
    double value = inside.x[held];
    double next = value + terms.side() * step;
    boolean still =
        path.size() > 1
            && Math.abs(value) < 2 * SHRINKAGE * Math.abs(before.x[held])
            && IntStream.range(0, inside.x.length)
                .allMatch(
                    i ->
                        i == held
                            || Math.abs(inside.x[i] - before.x[i])
                                <= STILL
                                    * Math.max(
                                        Math.abs(inside.x[i]),
                                        evaluator.geometry().size(i, 0) * STILL));
    boolean nearsZero = value != 0 && next / value < SHRINKAGE;
    return within(nearsZero && !still ? SHRINKAGE * value : next);
  }

  /** By the secant of τ, or by halving when that moves only one end or has none. */
  private double between(Point inside, Point outside, boolean halve) {
    double share =
        halve || Double.isInfinite(tau(outside))
            ? 0.5
            : (1 - tau(inside)) / (tau(outside) - tau(inside));
    return inside.x[held] + share * (outside.x[held] - inside.x[held]);
  }

  private boolean isNarrow(Point inside, Point outside) {
    double size = Math.abs(outside.x[held]) + NARROWEST * evaluator.geometry().size(held, 0);
    return distance(inside, outside)
        <= Math.max(
            LEAST_ULPS * Math.ulp(size),
            NARROWEST * Math.min(size, distance(outside, path.get(0))));
  }

  /** On the line through the last two fits. */
  private double[] guess(Point last, Point before, double value) {
    double[] x = last.x.clone();
    double run = last.x[held] - before.x[held];
    Vectors.addTo(x, run == 0 ? 0 : (value - x[held]) / run, Vectors.difference(last.x, before.x));
    x[held] = value;
    return x;
  }

  private double tau(Point fit) {
    return fit.feasible && fit.isMeasured()
        ? Math.sqrt(Math.max(0, fit.f - terms.best().f()) / rise)
        : Double.POSITIVE_INFINITY;
  }

  private double within(double value) {
    return Math.max(domain.lower(held), Math.min(domain.upper(held), value));
  }

  private double distance(Point one, Point other) {
    return Math.abs(one.x[held] - other.x[held]);
  }
}
