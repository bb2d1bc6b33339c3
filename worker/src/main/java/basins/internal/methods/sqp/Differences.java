package basins.internal.methods.sqp;

import basins.internal.algebra.Vectors;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finite differences in the continuous variables, never outside the bounds. A result is indexed by
 * output (the objective, then the rows) and then by variable.
 */
final class Differences {
  /** About the root of the machine precision, which balances rounding against curvature. */
  private static final double FORWARD_STEP = 3e-8;

  /** Central differences cancel the curvature, and so can afford a longer step. */
  private static final double CENTRAL_STEP = 1e-6;

  /** Under noise, the best central step is about this multiple of the noise's cube root. */
  private static final double NOISY_STEP = 0.3;

  /** A move of less than this share of a variable's size may leave any derivative as it was. */
  private static final double TELLING_MOVE = 1e-3;

  /** A derivative has changed if by more than this many times its rounding error. */
  private static final double TELLING_CHANGE = 4;

  /** Slopes are cut off here, so that their squares stay finite. */
  private static final double STEEPEST = 1e100;

  private final Evaluator evaluator;
  private final Domain domain;
  private final int[] variables;
  private final Noise noise;
  private final Walls walls;

  private final Sparsity sparsity;

  /** Kept from one Jacobian to the next: a probe for each variable, and one opposite it. */
  private final Point[] probes;

  private final Point[] opposites;
  private @Nullable Linearization lastComplete;
  private @Nullable Mixtures mixtures;
  private boolean central;
  private boolean checkedRounding;
  private boolean spoilt;

  Differences(Evaluator evaluator, int[] variables, Noise noise, Walls walls) {
    this.walls = walls;
    this.evaluator = evaluator;
    this.domain = evaluator.domain();
    this.variables = variables;
    this.noise = noise;

    sparsity = new Sparsity(variables.length);
    probes = new Point[variables.length];
    opposites = new Point[variables.length];
  }

  boolean isCentral() {
    return central || noise.relative() > 0;
  }

  /** See {@link #areSpoilt}. */
  boolean wereSpoilt() {
    return spoilt;
  }

  /** Learns more of the problem's structure, which pays over many descents. */
  void economize() {
    mixtures = new Mixtures(sparsity, variables);
  }

  /** The derivatives at the start of a descent. */
  Linearization first(Point start) {
    return mixtures != null && lastComplete != null ? update(lastComplete, start) : complete(start);
  }

  void useCentral(boolean central) {
    this.central = central;
  }

  /** The steps of forward differences, which miss a minimum by about half as much. */
  double[] forwardSteps(Point point) {
    double[] steps = new double[variables.length];
    Vectors.addTo(steps, FORWARD_STEP, noise.sizes(point));
    return steps;
  }

  /** Has the probes around {@code point} evaluated along with it, if there are lanes for all. */
  void anticipate(Point point) {
    if (fitsBesideTrial()) {
      evaluator.anticipate(place(point, noise.sizes(point)).stream().map(Point::copy).toList());
    }
  }

  /** The lanes that a trial point leaves, after its Jacobian if that fits. */
  int lanesBesideTrial() {
    return evaluator.lanes() - 1 - (fitsBesideTrial() ? probesPerJacobian() : 0);
  }

  private int probesPerJacobian() {
    return (isCentral() ? 2 : 1) * variables.length;
  }

  /** Whether one round has lanes for a trial point and for the Jacobian there. */
  boolean fitsBesideTrial() {
    return evaluator.lanes() > probesPerJacobian();
  }

  /** Differences every variable by itself. */
  Linearization complete(Point point) {
    double[] sizes = noise.sizes(point);
    evaluate(place(point, sizes));
    if (!isCentral()) {
      reverseFailedProbes(point, sizes);
      if (discoversRounding(point)) {
        return complete(point);
      }
    }
    double[][] jacobian = new double[1 + domain.rows()][variables.length];
    for (int v = 0; v < variables.length; v++) {
      fillColumn(point, v, jacobian);
    }
    spoilt |= domain.isWorthModels() && areSpoilt(point, jacobian);
    Linearization result =
        new Linearization(
            point,
            jacobian,
            true,
            GaussNewton.applies(domain, point)
                ? GaussNewton.matrix(point, probes, variables, domain.loss())
                : null);
    if (lastComplete != null) {
      learnSparsity(lastComplete, result, sizes);
    }
    lastComplete = result;
    if (mixtures != null) {
      mixtures.learn(result);
    }
    return result;
  }

  /**
   * Differences only what has been seen to change, when that is known for the variables that moved.
   */
  Linearization update(Linearization previous, Point point) {
    for (int v = 0; v < variables.length; v++) {
      if (point.x[variables[v]] != previous.point().x[variables[v]] && !sparsity.hasSeenMove(v)) {
        return complete(point);
      }
    }
    var groups = sparsity.groups();
    if (isCentral() || fitsBesideTrial() || GaussNewton.applies(domain, point)) {
      return complete(point);
    }
    if (mixtures != null) {
      int count = mixtures.count(point);
      if (count < groups.size()) {
        return mixed(mixtures, count, previous, point);
      }
    }
    if (groups.size() == variables.length) {
      return complete(point);
    }
    double[][] jacobian = new double[1 + domain.rows()][];
    for (int k = 0; k < jacobian.length; k++) {
      jacobian[k] = previous.jacobian()[k].clone();
    }
    double[] sizes = noise.sizes(point);
    List<Point> round = new ArrayList<>();
    for (int[] group : groups) {
      Point probe = probes[round.size()];
      probe.set(point);
      for (int v : group) {
        probe.x[variables[v]] += inward(point, v, FORWARD_STEP * sizes[v]);
      }
      round.add(probe);
    }
    evaluator.evaluateAll(round);
    for (int g = 0; g < groups.size(); g++) {
      if (probes[g].failed()) {
        return complete(point);
      }
      for (int k = 0; k < jacobian.length; k++) {
        separate(point, probes[g], groups.get(g), k, jacobian[k]);
      }
    }
    return new Linearization(point, jacobian, false);
  }

  private Linearization mixed(Mixtures mixer, int count, Linearization previous, Point point) {
    double[] sizes = noise.sizes(point);
    List<Point> round = Arrays.asList(probes).subList(0, count);
    for (Point probe : round) {
      probe.set(point);
      for (int v = 0; v < variables.length; v++) {
        probe.x[variables[v]] += inward(point, v, FORWARD_STEP * sizes[v] * mixer.weight());
      }
    }
    evaluator.evaluateAll(round);
    Linearization solved =
        round.stream().anyMatch(Point::failed) ? null : mixer.solve(previous, point, round);
    return solved != null ? solved : complete(point);
  }

  /**
   * Whether a probe lacks outputs, a variable seems to act in steps, or a row looks like a flag.
   */
  private boolean areSpoilt(Point point, double[][] jacobian) {
    IntPredicate isFlag =
        j ->
            Vectors.largest(jacobian[j + 1]) == 0
                && (domain.output(j, point.c[j]) == 0 || domain.output(j, point.c[j]) == 1);
    return IntStream.range(0, domain.rows()).anyMatch(isFlag)
        || Arrays.stream(probes)
            .anyMatch(
                probe ->
                    !probe.isMeasured() || (probe.f == point.f && Arrays.equals(probe.c, point.c)));
  }

  /** Gives the one changing derivative of output {@code k} what the constant ones don't explain. */
  private void separate(Point point, Point probe, int[] group, int k, double[] gradient) {
    double change = probe.output(k) - point.output(k);
    int owner = -1;
    for (int v : group) {
      if (sparsity.changes(v, k)) {
        owner = v;
      } else {
        change -= gradient[v] * offset(probe, point, v);
      }
    }
    if (owner >= 0) {
      gradient[owner] = change / offset(probe, point, owner);
    }
  }

  private void learnSparsity(Linearization before, Linearization after, double[] sizes) {
    double[] oldSizes = noise.sizes(before.point());
    for (int v = 0; v < variables.length; v++) {
      if (Math.abs(offset(after.point(), before.point(), v)) > TELLING_MOVE * sizes[v]) {
        sparsity.noteMove(v);
      }
    }
    for (int k = 0; k < after.jacobian().length; k++) {
      double oldError = before.roundingError(k, variables);
      double newError = after.roundingError(k, variables);
      for (int v = 0; v < variables.length; v++) {
        double error =
            TELLING_CHANGE * (oldError / oldSizes[v] + newError / sizes[v]) / FORWARD_STEP;
        if (Math.abs(after.jacobian()[k][v] - before.jacobian()[k][v]) > error) {
          sparsity.noteChange(v, k);
        }
      }
    }
  }

  /**
   * Places the probes, and returns those that moved. Central ones lie around the point, or to one
   * side at a bound.
   */
  private List<Point> place(Point point, double[] sizes) {
    boolean both = isCentral();
    double share =
        both ? Math.max(CENTRAL_STEP, NOISY_STEP * Math.cbrt(noise.relative())) : FORWARD_STEP;
    List<Point> moved = new ArrayList<>();
    for (int v = 0; v < variables.length; v++) {
      double step = inward(point, v, share * sizes[v]);
      place(probes, point, v, step, moved);
      if (both) {
        place(opposites, point, v, inward(point, v, -step) == -step ? -step : step / 2, moved);
      }
    }
    return moved;
  }

  private void place(Point[] side, Point point, int v, double step, List<Point> moved) {
    int i = variables[v];
    side[v] = side[v] == null ? evaluator.newPoint() : side[v];
    side[v].set(point);
    side[v].x[i] = domain.variable(i).nearest(point.x[i] + step);
    if (side[v].x[i] != point.x[i]) {
      moved.add(side[v]);
    }
  }

  private void evaluate(List<Point> round) {
    evaluator.evaluateAll(round);
    round.forEach(noise::observe);
  }

  private void reverseFailedProbes(Point point, double[] sizes) {
    List<Point> again = new ArrayList<>();
    for (int v = 0; v < variables.length; v++) {
      if (!isUsable(probes[v], point, v)) {
        place(probes, point, v, -inward(point, v, FORWARD_STEP * sizes[v]), again);
      }
    }
    evaluate(again);
  }

  /** Looks once, at the first probe of all. */
  private boolean discoversRounding(Point point) {
    for (int v = 0; v < variables.length && !checkedRounding; v++) {
      if (isUsable(probes[v], point, v)) {
        checkedRounding = true;
        return domain.grain(variables[v]) == 0
            && noise.looksRounded(point, probes[v])
            && noise.detectRounding(point);
      }
    }
    return false;
  }

  /** From two probes, the slope of the parabola through them and the point. */
  private void fillColumn(Point point, int v, double[][] jacobian) {
    boolean first = isUsable(probes[v], point, v);
    boolean second = isCentral() && isUsable(opposites[v], point, v);
    double a = offset(probes[v], point, v);
    double b = second ? offset(opposites[v], point, v) : a;
    for (int k = 0; k < jacobian.length; k++) {
      if (first && a != b) {
        jacobian[k][v] =
            (slope(probes[v], point, v, k) * b - slope(opposites[v], point, v, k) * a) / (b - a);
      } else if (first || second) {
        jacobian[k][v] = slope(first ? probes[v] : opposites[v], point, v, k);
      }
    }
  }

  private boolean isUsable(Point probe, Point point, int v) {
    return !probe.failed() && offset(probe, point, v) != 0;
  }

  private double inward(Point point, int v, double wanted) {
    int i = variables[v];
    double step = Math.copySign(Math.max(Math.abs(wanted), domain.grain(i)), wanted);
    double reached = point.x[i] + step;
    return reached > walls.upper(i) || reached < walls.lower(i) ? -step : step;
  }

  private double offset(Point to, Point from, int v) {
    return to.x[variables[v]] - from.x[variables[v]];
  }

  private double slope(Point to, Point from, int v, int k) {
    double slope = (to.output(k) - from.output(k)) / offset(to, from, v);
    return Math.max(-STEEPEST, Math.min(STEEPEST, slope));
  }
}
