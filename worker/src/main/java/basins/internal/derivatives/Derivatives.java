package basins.internal.derivatives;

import basins.internal.algebra.Vectors;
import basins.internal.algebra.sparse.SparseMatrix;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The slopes of a problem's outputs in its continuous variables, and whether they can be trusted.
 * Every solver and check gets its derivatives here. One instance serves one chain.
 *
 * <p>They are exact wherever the problem has its own. Otherwise they are finite differences, whose
 * steps come from a {@link StepRule}. No probe leaves the {@link Limits}, and all probes of a
 * Jacobian are evaluated in one round.
 */
public final class Derivatives {
  /** Slopes are cut off here, so that their squares stay finite. */
  private static final double STEEPEST = 1e100;

  /** A probe beyond a wall also rises this many times as much as its opposite changes. */
  private static final double JUMP = 1000;

  private final Evaluator evaluator;
  private final Domain domain;
  private final int[] variables;
  private final StepRule rule;
  private final Limits limits;
  private final Sparsity sparsity;

  /** Kept from one Jacobian to the next: a probe for each variable, and one opposite it. */
  private List<Point> probes = List.of();

  private List<Point> opposites = List.of();
  private @Nullable Linearization lastComplete;
  private @Nullable Mixtures mixtures;

  /** Whether the last Jacobian was exact, or the first is expected to be. */
  private boolean exact;

  private boolean central;
  private boolean defective;

  /**
   * The largest |f| at which there was a slope. No probe rises by as much, unless it is beyond a
   * wall.
   */
  private double height;

  public Derivatives(Evaluator evaluator, StepRule rule) {
    this.evaluator = evaluator;
    this.rule = rule;
    domain = evaluator.domain();
    variables = domain.continuous();
    limits = new Limits(domain);
    sparsity = new Sparsity(variables.length);
    exact = domain.traits().exact();
  }

  public Limits limits() {
    return limits;
  }

  /** Whether the slopes are off by half a step, as those of forward differences are. */
  public boolean areForward() {
    return !exact && !isCentral();
  }

  private boolean isCentral() {
    return central || rule.isNoisy();
  }

  public void useCentral(boolean central) {
    this.central = central;
  }

  /**
   * Whether the problem has shown noise or a defect of simulators: a probe that lacks outputs, a
   * row that is a constant 0 or 1 or is broken and flat, or a variable that changes nothing in the
   * first Jacobian. Later, that is what a minimum looks like.
   */
  public boolean isRough() {
    return defective || rule.isNoisy();
  }

  /**
   * Likewise, from the first probe at {@code point} alone. The archive keeps that for the Jacobian,
   * so it costs a smooth problem only a round.
   */
  public boolean isRoughAt(Point point) {
    List<Point> first = exact ? List.of() : place(point).stream().limit(1).toList();
    evaluator.evaluateAll(first);
    defective |= !first.stream().allMatch(Point::isMeasured);
    return defective || rule.rejects(point, first) || isRough();
  }

  /** Sees a trial point. One whose objective is withheld is a defect too. Case: inf_obj. */
  public void observe(Point trial) {
    defective |= !trial.failed() && !trial.isMeasured();
  }

  /** Learns more of the problem's structure, which pays over many descents. Case: packing. */
  public void shareProbes() {
    mixtures = exact ? null : new Mixtures(sparsity, variables);
  }

  /** Has the probes around {@code point} evaluated along with it, if a round has room for all. */
  public void anticipate(Point point) {
    if (!exact && fitBesideTrial()) {
      evaluator.anticipate(place(point).stream().map(Point::copy).toList());
    }
  }

  /** Whether one round has room for a trial point and for the Jacobian there. */
  public boolean fitBesideTrial() {
    return evaluator.batchSize() > probesPerJacobian();
  }

  /** The room that a trial point leaves in its round, after its Jacobian if that fits. */
  public int spareSlots() {
    return evaluator.batchSize() - 1 - (fitBesideTrial() ? probesPerJacobian() : 0);
  }

  /** All of the slopes, measured anew. */
  public Linearization at(Point point) {
    SparseMatrix jacobian = evaluator.jacobians().at(point);
    exact = jacobian != null;
    if (jacobian == null) {
      return byDifferences(point);
    }
    Linearization measured = Linearization.of(point, variables, jacobian);
    rule.learn(measured);
    return measured;
  }

  /** The objective's slopes alone, which takes no room for those of a large fit's residuals. */
  public double[] gradient(Point point) {
    SparseMatrix jacobian = evaluator.jacobians().at(point);
    exact = jacobian != null;
    return jacobian == null
        ? byDifferences(point).gradient()
        : jacobian.denseRow(0, variables.length);
  }

  /** Differences every variable by itself. */
  Linearization byDifferences(Point point) {
    List<Point> round = place(point);
    evaluator.evaluateAll(round);
    if (!isCentral()) {
      reverseFailedProbes(point);
    }
    if (rule.rejects(point, round)) {
      return byDifferences(point);
    }
    var measured =
        new Linearization(
            point,
            variables,
            new double[1 + domain.rows()][variables.length],
            new double[variables.length][point.residuals.length],
            true);
    for (int v = 0; v < variables.length; v++) {
      fillColumn(measured, v);
    }
    defective |= showsDefect(measured);
    if (lastComplete != null) {
      sparsity.learn(lastComplete, measured, place -> rule.steps(place, false));
    }
    if (mixtures != null) {
      mixtures.learn(measured);
    }
    rule.learn(measured);
    height =
        Vectors.largest(measured.gradient()) > 0 ? Math.max(height, Math.abs(point.f)) : height;
    lastComplete = measured;
    return measured;
  }

  /** The derivatives at the start of a descent. */
  public Linearization first(Point start) {
    return mixtures != null && lastComplete != null ? update(lastComplete, start) : at(start);
  }

  /** Differences only what has been seen to change. Cases: g19 and ex5_3_3, at half the cost. */
  public Linearization update(Linearization previous, Point point) {
    if (domain.traits().exact()) {
      return at(point);
    }
    boolean unseen =
        IntStream.range(0, variables.length)
            .anyMatch(v -> offset(point, previous.point(), v) != 0 && !sparsity.hasSeenMove(v));
    if (unseen || isCentral() || fitBesideTrial() || point.residuals.length > 0) {
      return at(point);
    }
    List<int[]> groups = sparsity.groups();
    Linearization estimate =
        mixtures != null && mixtures.count(point) < groups.size()
            ? mixed(mixtures, previous, point)
            : groups.size() < variables.length ? grouped(groups, previous, point) : null;
    return estimate != null ? estimate : at(point);
  }

  /**
   * The norm of the residuals' second difference over the last central probes of variable {@code
   * v}; NaN if one was of no use. By a bound it is scaled to have the same share of the noise.
   */
  double bend(Point point, int v) {
    Point one = probes.get(v);
    Point other = opposites.get(v);
    double a = offset(one, point, v);
    double b = offset(other, point, v);
    if (!isUsable(one, point, v)
        || !isUsable(other, point, v)
        || a == b
        || !one.isMeasured()
        || !other.isMeasured()) {
      return Double.NaN;
    }
    double ratio = b / a;
    double[] bend = Vectors.difference(other.residuals, point.residuals);
    Vectors.addTo(bend, -ratio, Vectors.difference(one.residuals, point.residuals));
    return Vectors.norm(bend) * Math.sqrt(6 / (1 + ratio * ratio + (1 - ratio) * (1 - ratio)));
  }

  private @Nullable Linearization grouped(List<int[]> groups, Linearization previous, Point point) {
    double[] steps = rule.steps(point, false);
    List<Point> round = probes.subList(0, groups.size());
    for (int g = 0; g < groups.size(); g++) {
      round.get(g).set(point);
      for (int v : groups.get(g)) {
        round.get(g).x[variables[v]] += inward(point, v, steps[v]);
      }
    }
    evaluator.evaluateAll(round);
    return round.stream().anyMatch(Point::failed)
        ? null
        : sparsity.separate(previous, point, groups, round);
  }

  private @Nullable Linearization mixed(Mixtures mixer, Linearization previous, Point point) {
    double[] steps = rule.steps(point, false);
    List<Point> round = probes.subList(0, mixer.count(point));
    for (Point probe : round) {
      probe.set(point);
      for (int v = 0; v < variables.length; v++) {
        probe.x[variables[v]] += inward(point, v, steps[v] * mixer.weight());
      }
    }
    evaluator.evaluateAll(round);
    return round.stream().anyMatch(Point::failed) ? null : mixer.solve(previous, point, round);
  }

  private int probesPerJacobian() {
    return exact ? 0 : (isCentral() ? 2 : 1) * variables.length;
  }

  /**
   * Returns the probes that moved. Central ones lie around the point, or at h and h/2 by a bound.
   */
  private List<Point> place(Point point) {
    double[] steps = rule.steps(point, isCentral());
    probes = probes.isEmpty() ? evaluator.newPoints(variables.length) : probes;
    opposites =
        opposites.isEmpty() && isCentral() ? evaluator.newPoints(variables.length) : opposites;
    List<Point> moved = new ArrayList<>();
    for (int v = 0; v < variables.length; v++) {
      double step = inward(point, v, steps[v]);
      place(probes.get(v), point, v, step, moved);
      if (isCentral()) {
        place(
            opposites.get(v), point, v, inward(point, v, -step) == -step ? -step : step / 2, moved);
      }
    }
    return moved;
  }

  private void place(Point probe, Point point, int v, double step, List<Point> moved) {
    int i = variables[v];
    probe.set(point);
    probe.x[i] = domain.variable(i).nearest(point.x[i] + step);
    if (probe.x[i] != point.x[i]) {
      moved.add(probe);
    }
  }

  private void reverseFailedProbes(Point point) {
    List<Point> again = new ArrayList<>();
    for (int v = 0; v < variables.length; v++) {
      if (!isUsable(probes.get(v), point, v) || jumps(probes.get(v), point)) {
        place(probes.get(v), point, v, -offset(probes.get(v), point, v), again);
      }
    }
    evaluator.evaluateAll(again);
  }

  /**
   * With probes at offsets a and b, the slope of the parabola through them and the point: (b·Δa/a −
   * a·Δb/b)/(b − a). With one usable probe it is Δa/a, and with none 0.
   */
  private void fillColumn(Linearization into, int v) {
    Point point = into.point();
    double a = isUsable(probes.get(v), point, v) ? offset(probes.get(v), point, v) : 0;
    double b =
        isCentral() && isUsable(opposites.get(v), point, v)
            ? offset(opposites.get(v), point, v)
            : 0;
    if (a != 0 && b != 0 && point.residuals.length == 0) {
      a = isBeyondAWall(probes.get(v), opposites.get(v), point) ? 0 : a;
      b = isBeyondAWall(opposites.get(v), probes.get(v), point) ? 0 : b;
    }
    if (a != 0) {
      add(into, v, probes.get(v), b == 0 || b == a ? 1 / a : b / (b - a) / a);
    }
    if (b != 0 && b != a) {
      add(into, v, opposites.get(v), a == 0 ? 1 / b : a / (a - b) / b);
    }
  }

  /** An output that either point lacks keeps the slope 0. */
  private static void add(Linearization into, int v, Point probe, double weight) {
    Point point = into.point();
    for (int k = 0; k < into.jacobian().length; k++) {
      if (!Point.isStandIn(probe.output(k)) && !Point.isStandIn(point.output(k))) {
        into.jacobian()[k][v] +=
            Math.max(-STEEPEST, Math.min(STEEPEST, weight * (probe.output(k) - point.output(k))));
      }
    }
    double[] column = into.residuals()[v];
    for (int r = 0; r < Math.min(column.length, probe.residuals.length); r++) {
      column[r] += weight * (probe.residuals[r] - point.residuals[r]);
    }
  }

  private boolean showsDefect(Linearization at) {
    Point point = at.point();
    for (int j = 0; j < domain.rows(); j++) {
      double output = domain.output(j, point.c[j]);
      boolean broken = j < domain.inequalities() && point.c[j] > 0;
      if ((broken || output == 0 || output == 1) && Vectors.largest(at.jacobian()[j + 1]) == 0) {
        return true;
      }
    }
    return probes.stream()
        .anyMatch(
            probe ->
                !probe.isMeasured()
                    || (lastComplete == null
                        && probe.f == point.f
                        && Arrays.equals(probe.c, point.c)));
  }

  private boolean jumps(Point probe, Point point) {
    return point.f != 0 && probe.f - point.f > Math.max(height, Math.abs(point.f));
  }

  private boolean isBeyondAWall(Point probe, Point opposite, Point point) {
    return jumps(probe, point) && probe.f - point.f > JUMP * Math.abs(opposite.f - point.f);
  }

  private boolean isUsable(Point probe, Point point, int v) {
    return !probe.failed() && (probe.has(0) || !point.has(0)) && offset(probe, point, v) != 0;
  }

  private double inward(Point point, int v, double wanted) {
    int i = variables[v];
    return limits.inward(
        i, point.x[i], Math.copySign(Math.max(Math.abs(wanted), domain.grain(i)), wanted));
  }

  private double offset(Point to, Point from, int v) {
    return to.x[variables[v]] - from.x[variables[v]];
  }
}
