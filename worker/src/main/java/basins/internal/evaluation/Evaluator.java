package basins.internal.evaluation;

import basins.internal.evaluation.ChainEnded.Reason;
import basins.internal.source.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates points for one chain, alone or in batches. It keeps them on allowed values, counts
 * them, remembers the best, and throws {@link ChainEnded} when the chain must stop. What it returns
 * never depends on where its {@link Backend} runs them.
 */
public final class Evaluator {
  /**
   * What one chain may spend, and what ends it.
   *
   * @param target a feasible objective at or below this ends the chain; -∞ for none
   * @param batchSize see {@link Evaluator#batchSize}
   * @param counted null where every evaluation counts, repeats too
   * @param race null for a chain that runs by itself
   */
  public record Terms(
      long allowance,
      double target,
      int batchSize,
      @Nullable CountedPoints counted,
      @Nullable Race race,
      boolean traced) {
    public static Terms evaluations(long allowance) {
      return new Terms(allowance, Double.NEGATIVE_INFINITY, 1, null, null, false);
    }
  }

  private final Domain domain;
  private final Backend backend;
  private final Box box;
  private final Tolerances tolerances;
  private final Terms terms;
  private final double[] arguments;
  private final double[] outputs;
  private final Point best;
  private final History history;
  private final Jacobians jacobians;
  private final ChainLog log;
  private final Trace trace = new Trace();
  private final Lookahead lookahead = new Lookahead();
  private final @Nullable Runaway runaway;

  /** Whether points can simply be taken one by one, which allocates nothing. */
  private final boolean plain;

  private Geometry geometry;
  private Point favourite;
  private long allowance;
  private double firstObjective = Double.NaN;
  private boolean varied;

  /** Whether points keep only to the bounds that the user stated. */
  private boolean stated;

  private boolean metTarget;
  private long requests;
  private long evaluations;
  private long failures;
  private long evaluationsToTarget;
  private @Nullable Failure firstFailure;

  /** Why the chain ends after this round. */
  private @Nullable Reason ending;

  public Evaluator(Domain domain, Backend backend, Box box, Tolerances tolerances, Terms terms) {
    this.domain = domain;
    this.backend = backend;
    this.box = box;
    this.tolerances = tolerances;
    this.terms = terms;
    arguments = domain.fixedValues.clone();
    outputs = new double[domain.outputs];
    runaway = domain.geometry().isOpen() ? new Runaway(domain) : null;
    best = newPoint();
    favourite = best;
    allowance = terms.allowance();
    history = new History(domain, tolerances, terms.counted());
    jacobians = new Jacobians(domain, backend);
    log = new ChainLog(terms.traced(), this::evaluations);
    geometry = domain.geometry();
    plain = !backend.isParallel() && terms.counted() == null && terms.batchSize() == 1;
  }

  public Domain domain() {
    return domain;
  }

  /** The lengths that this chain works with. */
  public Geometry geometry() {
    return geometry;
  }

  /** From now on, measures variables by these scales. */
  public void rescale(Scales scales) {
    geometry = domain.geometry().with(scales);
  }

  /** Whether the objective has taken two different values. */
  public boolean hasVaried() {
    return varied;
  }

  /** Where this chain samples. Only a variable without bounds can be evaluated outside it. */
  public Box box() {
    return box;
  }

  /** Whether some objective is low enough to end the run. */
  public boolean hasTarget() {
    return terms.target() > Double.NEGATIVE_INFINITY;
  }

  public Tolerances tolerances() {
    return tolerances;
  }

  /**
   * How many points a round should have to fill its slots, even with points that may not be needed.
   * It is 1 unless the user gave a width.
   */
  public int batchSize() {
    return terms.batchSize();
  }

  /** A point that is not evaluated yet, and so counts as failed. */
  public Point newPoint() {
    return new Point(domain.dimension(), domain.rows());
  }

  /** Likewise, at {@code x}. */
  public Point newPoint(double[] x) {
    Point point = newPoint();
    System.arraycopy(x, 0, point.x, 0, x.length);
    return point;
  }

  public List<Point> newPoints(int count) {
    return Stream.generate(this::newPoint).limit(count).toList();
  }

  /** A new point, evaluated at or next to {@code x}. */
  public Point evaluate(double[] x) {
    Point point = newPoint(x);
    evaluate(point);
    return point;
  }

  /** Moves {@code point.x} to the nearest allowed values, and fills in the rest of the point. */
  public void evaluate(Point point) {
    if (plain) {
      takeAlone(point);
      endRound();
    } else {
      evaluateAll(List.of(point));
    }
  }

  /**
   * Likewise, but it may break the bounds that a model's constraints imply, like those constraints.
   * See {@link Domain#statedLower}.
   */
  public void evaluateWithinStatedBounds(Point point) {
    stated = true;
    try {
      evaluate(point);
    } finally {
      stated = false;
    }
  }

  /** Evaluates points in one round: at the same time, if the problem is slow. */
  public void evaluateAll(List<Point> points) {
    if (points.isEmpty()) {
      return;
    }
    if (plain) {
      for (int k = 0; k < points.size(); k++) {
        takeAlone(points.get(k));
      }
      endRound();
      return;
    }
    points.forEach(point -> admit(point.x));
    List<Point> round = lookahead.isIdle() ? points : lookahead.round(points, terms.batchSize());
    if (!round.isEmpty()) {
      takeTogether(round);
      endRound();
    }
  }

  /**
   * Does work on the other variables, with variable {@code i} held at {@code x}. Its evaluations
   * count here, though its points don't become the best.
   */
  public <T> T holding(int i, double x, Function<Evaluator, T> work) {
    Domain rest = domain.holding(i, x);
    var left =
        new Terms(
            remaining(), Double.NEGATIVE_INFINITY, terms.batchSize(), terms.counted(), null, false);
    var part = new Evaluator(rest, backend, rest.box(1), tolerances, left);
    try {
      return work.apply(part);
    } finally {
      requests += part.requests;
      evaluations += part.evaluations;
      failures += part.failures;
      firstFailure = firstFailure == null ? part.firstFailure : firstFailure;
      jacobians.add(part.jacobians);
    }
  }

  /**
   * Adds points to the next round as far as its batch size allows, the first ones first. They count
   * like any others, and asking for them afterwards takes no round.
   */
  public void anticipate(List<Point> points) {
    if (terms.batchSize() > 1) {
      points.forEach(point -> admit(point.x));
      lookahead.want(points);
    }
  }

  /**
   * The best point so far, which the evaluator goes on changing. It is failed while all have been.
   */
  public Point best() {
    return best;
  }

  /** The point that the method thinks best. Under noise, {@link #best} is just the luckiest. */
  public Point favourite() {
    return favourite;
  }

  /** Makes an evaluated point the {@link #favourite}, unless it lacks outputs. */
  public void favour(Point point) {
    if (point.isMeasured()) {
      favourite = point.copy();
    }
  }

  public ChainLog log() {
    return log;
  }

  public Jacobians jacobians() {
    return jacobians;
  }

  public History history() {
    return history;
  }

  /** The evaluations that the chain may still spend. */
  public long remaining() {
    return allowance - evaluations;
  }

  /** Keeps so many evaluations of the allowance from use, in place of any that were kept before. */
  public void holdBack(long count) {
    allowance = terms.allowance() - count;
  }

  /** The points taken, free repeats included. */
  public long requests() {
    return requests;
  }

  /** The points that count toward the allowance. */
  public long evaluations() {
    return evaluations;
  }

  /** {@link #evaluations} at the first point that met the target, if one did. */
  public long evaluationsToTarget() {
    return evaluationsToTarget;
  }

  public long failures() {
    return failures;
  }

  public @Nullable Failure firstFailure() {
    return firstFailure;
  }

  public List<Trace.Step> trace() {
    return trace.steps();
  }

  private void takeAlone(Point point) {
    if (evaluations >= allowance) {
      endFor(Reason.ALLOWANCE);
      return;
    }
    admit(point.x);
    take(point, true);
  }

  private void takeTogether(List<Point> round) {
    CountedPoints counted = terms.counted();
    List<double[]> afforded = new ArrayList<>();
    boolean[] counts = new boolean[round.size()];
    long[] fingerprints = new long[round.size()];
    long left = remaining();
    for (int k = 0; k < round.size(); k++) {
      double[] x = domain.expand(round.get(k).x);
      fingerprints[k] = counted == null ? 0 : CountedPoints.fingerprint(x);
      counts[k] = counted == null || counted.claim(fingerprints[k]);
      if (counts[k] && --left < 0) {
        endFor(Reason.ALLOWANCE);
        break;
      }
      afforded.add(x);
    }
    backend.announce(afforded);
    for (int k = 0; k < afforded.size(); k++) {
      Point point = round.get(k);
      admit(point.x);
      try {
        take(point, counts[k]);
        if (counted != null && counts[k]) {
          counted.add(fingerprints[k], point.failed());
        }
      } catch (ChainEnded halted) {
        // Later points of the round may have finished, and one of them may be the best.
        ending = halted.reason();
      }
    }
  }

  /** Computes the point that was admitted last. */
  private void take(Point point, boolean counts) {
    Failure failure = backend.compute(arguments, outputs);
    requests++;
    evaluations += counts ? 1 : 0;
    if (failure != null) {
      failures += counts ? 1 : 0;
      if (firstFailure == null) {
        firstFailure = failure.at(domain.expand(point.x));
      }
      point.fail();
      history.add(point);
      return;
    }
    domain.measure(outputs, tolerances, point);
    history.add(point);
    if (!varied) {
      firstObjective = best.failed() ? point.f : firstObjective;
      varied = point.f != firstObjective;
    }
    if (point.beats(best)) {
      improve(point);
    }
    if (runaway != null && runaway.shows(point, best)) {
      endFor(Reason.UNBOUNDED);
    }
  }

  private void improve(Point point) {
    boolean lower = !best.feasible || point.f < best.f;
    best.set(point);
    if (lower && !domain.traits().stochastic()) {
      record(point);
    }
  }

  /** Takes a mean of repeats as a result, which no single call of a stochastic problem is. */
  void believe(Point mean) {
    record(mean);
    endRound();
  }

  private void record(Point point) {
    if (point.feasible) {
      trace.record(evaluations, point.f);
      if (point.f <= terms.target() && !metTarget) {
        metTarget = true;
        evaluationsToTarget = evaluations;
        endFor(Reason.TARGET);
      }
    }
  }

  /** What a point showed comes before the end of the allowance. */
  private void endFor(Reason reason) {
    ending = ending == null || ending == Reason.ALLOWANCE ? reason : ending;
  }

  private void endRound() {
    Race race = terms.race();
    Reason reason = ending;
    if (reason != null) {
      if (race != null && reason == Reason.TARGET) {
        race.win();
      }
      ending = null;
      throw new ChainEnded(reason);
    }
    if (race != null && race.isLost()) {
      throw new ChainEnded(Reason.OVERTAKEN);
    }
  }

  /** Moves {@code x} to allowed values, and makes it the backend's arguments. */
  private void admit(double[] x) {
    for (int i : domain.discrete) {
      x[i] = domain.variable(i).nearest(x[i]);
    }
    if (x.length < arguments.length) {
      // The user's function may have written to its argument.
      System.arraycopy(domain.fixedValues, 0, arguments, 0, arguments.length);
    }

    double[] lower = stated ? domain.statedLower : domain.lower;
    double[] upper = stated ? domain.statedUpper : domain.upper;
    int[] position = domain.position;
    for (int i = 0; i < x.length; i++) {
      double value = x[i];
      if (!(value > lower[i] && value < upper[i])) {
        value = value <= lower[i] ? lower[i] : value >= upper[i] ? upper[i] : Double.NaN;
        x[i] = Double.isFinite(value) ? value : domain.variable(i).nearest(box.lower(i));
      }
      // Adding zero turns -0.0 into 0.0, as in Domain.expand.
      arguments[position[i]] = x[i] + 0.0;
    }
    for (int i : domain.logarithmic) {
      arguments[position[i]] = domain.value(i, x[i]);
    }
  }
}
