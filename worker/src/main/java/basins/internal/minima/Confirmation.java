package basins.internal.minima;

import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.evaluation.Sample;
import basins.internal.minima.Ending.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Tests the end of a descent by nudging it and descending again. A minimum draws the second descent
 * back, a saddle or a stall lets it fall further, and a level valley leaves it beside the first.
 */
public final class Confirmation {
  /** In fine units: far above the error of a descent, and small beside most basins. */
  private static final double NUDGE = 1e-3;

  /** Among crowded minima it is this share of their spacing, or it would land in the next one. */
  private static final double NUDGE_PER_SPACING = 0.2;

  /** Under noise, a bowl shows only this many roots of the noise away, up to the second figure. */
  private static final double NUDGE_PER_NOISE = 10;

  private static final double LARGEST_NUDGE = 0.05;

  /** Enough for strides to grow from a tiny nudge to the whole box. */
  private static final int MOST_STRIDES = 8;

  /** The second descent may take first steps of so many nudges. */
  private static final double RADIUS_PER_NUDGE = 4;

  /** A nudge that lost its way is tried again this much smaller. */
  private static final double SHRINK = 5;

  /** After so many that end infeasible, no other feasible point is near. */
  private static final int MOST_INFEASIBLE = 3;

  /**
   * A descent has returned if it is within this share of the nudge, and the next share of its rise.
   */
  private static final double RETURN = 0.02;

  private static final double CLOSE_RETURN = 1e-3;

  /** Ground that stays level this far is a valley, and no flat-bottomed bowl. */
  private static final double FAR_NUDGE = 0.03;

  /** It is followed there in steps that grow by at most this. */
  private static final double STAGE = 8;

  /** A bowl draws a descent back to within this share of the way. */
  private static final double DRAWN_BACK = 0.6;

  /** Its flat bottom is then taken to reach this many times as far as was seen. */
  private static final double BOWL_WIDTHS = 2;

  /** Further out a descent is less exact, by up to this factor. */
  private static final double LEVEL_WHEN_FAR = 10;

  /** Two ends are joined once a path has come within this share of their distance. */
  private static final double JOINED = 0.02;

  private static final int MOST_ROUNDS = 6;

  /** An end is uncertain by this many times the scatter that was seen, or that noise explains. */
  private static final double SPREAD_PER_SCATTER = 10;

  /**
   * Where the rise is not this many times the error, the bottom is anywhere within a few nudges.
   */
  private static final double CLEAR_RISE = 1000;

  private static final double BLURRED_NUDGES = 6;

  /** A descent that ends on a kink does so up to this share of the nudge away. */
  private static final double KINK_NUDGES = 0.2;

  /** Rows hold a vertex to within so many times their noise. */
  private static final double VERTEX_SPREAD_PER_NOISE = 30;

  /** The objective at an end is trusted to so many times its noise. */
  private static final double NOISE_ERRORS = 4;

  /** And to these shares of itself and of its steepness, which the solver's tolerances leave. */
  private static final double RELATIVE_ERROR = 1e-10;

  private static final double STEEPNESS_ERROR = 1e-9;

  /** A vertex is met less exactly, as no second descent improves on it. */
  private static final double VERTEX_ERROR = 1e-8;

  /**
   * A descent recovers a nudge's rise to this share, though to no more than the next share of f.
   */
  static final double RISE_ERROR = 1e-8;

  private static final double MOST_RELATIVE_ERROR = 1e-6;

  /** A second descent from a nudged point. */
  @FunctionalInterface
  public interface Descent {
    Ending from(Point nudged, double radius);
  }

  /**
   * What the descents showed.
   *
   * @param end the minimum, if they agreed on one
   * @param lowest the lowest point that they reached
   * @param known whether they went on to a known minimum
   */
  public record Verdict(@Nullable EndPoint end, Point lowest, boolean known) {
    Verdict(@Nullable EndPoint end, Point lowest) {
      this(end, lowest, false);
    }
  }

  /**
   * One nudge and the descent from it.
   *
   * @param pushed how far the nudge went, in fine units
   * @param apart how far from the first end the second is
   * @param rise how much the nudge changed the objective
   * @param error what the objective can't be trusted to
   */
  private record Retry(
      Point point, Ending second, double pushed, double apart, double rise, double error) {
    double change() {
      return second.point().f - point.f;
    }

    Point better() {
      return second.point().beats(point) ? second.point() : point;
    }

    boolean returned() {
      return apart <= RETURN * pushed && Math.abs(change()) <= error + CLOSE_RETURN * rise;
    }

    /** Objectives this close are level. Only one near zero borrows its scale from the rise. */
    double level() {
      double size = Math.abs(point.f);
      return error
          + (size < RISE_ERROR * rise
              ? RISE_ERROR * rise
              : Math.min(RISE_ERROR * rise, MOST_RELATIVE_ERROR * size));
    }

    /** Where error or a kink hides the bottom of the bowl, another descent may end further off. */
    double spread() {
      double blur =
          error == 0
              ? 0
              : CLEAR_RISE * error < rise
                  ? SPREAD_PER_SCATTER * Math.sqrt(error / rise)
                  : BLURRED_NUDGES;
      return Math.max(
          SPREAD_PER_SCATTER * apart,
          pushed * Math.max(blur, second.status() == Status.STATIONARY ? 0 : KINK_NUDGES));
    }
  }

  private final Evaluator evaluator;
  private final Domain domain;
  private final Resolution solver;
  private final Nudges nudges;

  public Confirmation(Evaluator evaluator, Resolution solver, SplittableRandom random) {
    this.evaluator = evaluator;
    this.domain = evaluator.domain();
    this.solver = solver;
    nudges = new Nudges(evaluator, solver, random);
  }

  /**
   * Gives up as soon as a descent ends where {@code known} holds, as there is then nothing to
   * confirm.
   *
   * @param spacing how close the known minima around lie to each other, in fine units
   */
  public Verdict confirm(Ending ending, Descent descent, Predicate<Ending> known, double spacing) {
    double usual = usualNudge(spacing);
    Ending first = ending;
    double shrunk = 1;
    int lostFeasibility = 0;
    boolean slidAway = false;
    int returns = 0;
    int higher = 0;
    for (int round = 0; round < MOST_ROUNDS && first.point().feasible; round++) {
      if (round > 0 && known.test(first)) {
        break;
      }
      Point point = first.point();
      double noise = solver.relativeNoise();
      if (first.status() == Status.VERTEX) {
        return isolated(
            point,
            VERTEX_SPREAD_PER_NOISE * noise,
            error(point) + VERTEX_ERROR * solver.steepness());
      }
      double nudge =
          shrunk * Math.max(usual, Math.min(LARGEST_NUDGE, NUDGE_PER_NOISE * Math.sqrt(noise)));
      Retry retry = retry(point, nudge, returns > 0, descent);
      Ending second = retry.second();
      if (!second.point().feasible) {
        // A descent also loses feasibility on a row's kink, as it slides away downhill.
        slidAway |= retry.apart() > DRAWN_BACK * retry.pushed();
        if (++lostFeasibility == MOST_INFEASIBLE
            && (first.status() == Status.CUSP
                || (first.status() == Status.STATIONARY && !slidAway))) {
          // No other feasible point is near, as where constraints meet in a cusp.
          return isolated(point, nudge, retry.level());
        }
        shrunk /= SHRINK;
      } else if (retry.returned()) {
        Point inside = lowerOffABound(retry.better(), nudge, retry.level());
        if (inside != null) {
          first = descent.from(inside, RADIUS_PER_NUDGE * nudge);
          returns = 0;
          continue;
        }
        // A nudge straight across a valley comes back by chance, so only a close return counts at
        // once.
        boolean close =
            retry.apart() <= CLOSE_RETURN * retry.pushed()
                && first.converged()
                && second.converged();
        if ((close && first.status() != Status.CUSP) || ++returns == 2) {
          return isolated(
              retry.better(), retry.spread(), retry.level() + 2 * Math.abs(retry.change()));
        }
        first = retry.change() < 0 ? second : first;
      } else if (retry.change() < -retry.level()) {
        solver.takeMoreCare();
        first = pursue(point, second, descent);
        returns = 0;
      } else if (retry.change() > retry.level()
          || !areJoined(retry.point(), second.point(), retry, descent)) {
        // The nudge crossed into another basin, or the way back is hard to find.
        solver.takeMoreCare();
        shrunk /= SHRINK;
        higher += retry.change() > retry.level() && second.status() == Status.CONTRACTED ? 1 : 0;
        if (higher == MOST_ROUNDS) {
          // On a fractal no descent finds the way back, yet at no scale is there lower ground.
          return isolated(point, nudge, error(point));
        }
      } else {
        Verdict explored = explore(retry, descent);
        if (explored.end() != null) {
          return explored;
        }
        first = new Ending(explored.lowest(), Status.STALLED);
      }
    }
    return new Verdict(null, first.point(), known.test(first));
  }

  static double usualNudge(double spacing) {
    return Math.min(NUDGE, NUDGE_PER_SPACING * spacing);
  }

  private Retry retry(Point point, double nudge, boolean opposite, Descent descent) {
    Point nudged = nudges.from(point, nudge, opposite);
    Ending second = descent.from(nudged, RADIUS_PER_NUDGE * nudge);
    double rise = nudged.failed() ? 0 : Math.abs(nudged.f - point.f);
    return new Retry(
        point,
        second,
        distance(point, nudged),
        distance(point, second.point()),
        rise,
        error(point));
  }

  /**
   * A step that overshoots is put back on the bound, so a descent also returns to a ridge that lies
   * there. Each variable on a bound is therefore moved off it alone.
   */
  private @Nullable Point lowerOffABound(Point point, double nudge, double level) {
    List<Point> trials = new ArrayList<>();
    for (int i : solver.variables()) {
      double step = nudge * evaluator.geometry().fineUnit(i, point.x[i]);
      boolean onLower = point.x[i] - domain.lower(i) < CLOSE_RETURN * step;
      if (onLower || domain.upper(i) - point.x[i] < CLOSE_RETURN * step) {
        Point trial = point.copy();
        trial.x[i] += onLower ? step : -step;
        trials.add(trial);
      }
    }
    evaluator.evaluateAll(trials);
    return trials.stream()
        .filter(
            trial ->
                trial.feasible && trial.violation <= point.violation && trial.f < point.f - level)
        .findFirst()
        .orElse(null);
  }

  /**
   * In a narrow valley a descent takes the floor for level and stops. Two such ends show its
   * direction, and this follows it in growing strides for as long as that leads down.
   */
  private Ending pursue(Point from, Ending lower, Descent descent) {
    Point behind = from;
    Ending lowest = lower;
    for (int stride = 0; stride < MOST_STRIDES && distance(behind, lowest.point()) < 1; stride++) {
      Point beyond = nudges.along(behind, lowest.point(), STAGE);
      Ending next = descent.from(beyond, distance(lowest.point(), beyond));
      if (!next.point().feasible || next.point().f >= lowest.point().f - error(lowest.point())) {
        break;
      }
      behind = lowest.point();
      lowest = next;
    }
    return lowest;
  }

  /**
   * Follows two level points outward, in stages so as not to leap into another basin. A valley lets
   * each descent stay where it starts, and a flat-bottomed bowl such as x⁴ draws one back.
   */
  private Verdict explore(Retry retry, Descent descent) {
    Point point = retry.point();
    double level = retry.level();
    Point outermost = retry.second().point();
    double width = retry.apart();
    double spread = 0;
    for (int stage = 0;
        stage < MOST_ROUNDS && spread == 0 && (stage == 0 || width < FAR_NUDGE / 2);
        stage++) {
      Point beyond =
          nudges.along(point, outermost, Math.max(2, Math.min(STAGE, FAR_NUDGE / width)));
      double out = distance(point, beyond);
      outermost = descent.from(beyond, out).point();
      width = distance(point, outermost);
      if (outermost.feasible && outermost.f < point.f - level) {
        return new Verdict(null, outermost);
      }
      boolean stayedLevel = outermost.feasible && outermost.f <= point.f + LEVEL_WHEN_FAR * level;
      if (!stayedLevel || width <= DRAWN_BACK * out) {
        // Ends within the spread merge without a path, so it may not reach another flat bottom.
        boolean walked = stayedLevel && areJoined(point, outermost, retry, descent);
        spread = Math.min(FAR_NUDGE, BOWL_WIDTHS * Math.max(retry.apart(), walked ? width : 0));
        outermost = beyond;
      }
    }
    // A slope too faint for the descents to follow is lower on one side, which may be the other.
    Point behind =
        nudges.along(point, outermost, -Math.max(1, FAR_NUDGE / distance(point, outermost)));
    Point settled = descent.from(behind, distance(point, behind)).point();
    boolean lower = settled.feasible && settled.f < point.f - level;
    return lower && areJoined(settled, point, retry, descent)
        ? new Verdict(null, settled)
        : level(retry.better(), spread, level);
  }

  private static Verdict level(Point point, double spread, double precision) {
    return new Verdict(
        EndPoint.of(Sample.of(point), spread, precision, EndPoint.Shape.LEVEL), point);
  }

  private boolean areJoined(Point first, Point second, Retry retry, Descent descent) {
    double ceiling = Math.max(first.f, second.f) + LEVEL_WHEN_FAR * retry.level();
    double closeEnough = JOINED * distance(first, second);
    return LevelPath.exists(
        evaluator,
        descent,
        new LevelPath.Route(second, retry.pushed(), first.x, closeEnough, ceiling));
  }

  private static Verdict isolated(Point point, double spread, double precision) {
    return new Verdict(EndPoint.isolated(Sample.of(point), spread, precision), point);
  }

  /** What the objective at {@code point} can't be trusted to. */
  public double error(Point point) {
    return NOISE_ERRORS * solver.objectiveError(point)
        + RELATIVE_ERROR * Math.abs(point.f)
        + STEEPNESS_ERROR * solver.steepness();
  }

  private double distance(Point from, Point to) {
    return evaluator.geometry().distance(from.x, to.x);
  }
}
