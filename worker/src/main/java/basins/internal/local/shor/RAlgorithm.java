package basins.internal.local.shor;

import basins.internal.algebra.Vectors;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.local.Accuracy;
import basins.internal.local.Ending;
import basins.internal.local.Iterate;
import basins.internal.local.LocalSolver;
import basins.internal.local.Request;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Shor's r-algorithm, for an objective with kinks and only bounds. It descends along −B·Bᵀg until
 * the objective rises, and then shrinks the space along the change of the slopes,
 *
 * <pre>B ← B·(I + (1/α − 1)·ξξᵀ),   ξ ∝ Bᵀ(g₊ − g)</pre>
 *
 * which is across the kink that it has just crossed. Differences are taken along the columns of B,
 * so they shrink across a kink as the steps do. Cases: trajectories, kinks.
 */
public final class RAlgorithm implements LocalSolver {
  /** α. Shor advises 2 to 4. */
  private static final double DILATION = 3;

  /** The first step is this share of the request's radius, as a line takes several. */
  private static final double FIRST_STEP = 0.25;

  /** No line begins with a longer step, or the descent would leave its basin. */
  private static final double LONGEST_STEP = 0.03;

  /**
   * After three steps along a line, each is longer by this. With 1.5, a maximum of terms crawls.
   */
  private static final double GROWTH = 1.2;

  /** A difference is this share of a step, so it seldom straddles a kink. */
  private static final double PROBE = 0.003;

  /** In local scales. Rounding would swamp a shorter difference. */
  private static final double LEAST_PROBE = 1e-13;

  /** It has converged at steps so short that such differences see past them. */
  private static final double LEAST_STEP = 1e-12;

  /** Its ends are trusted to this share of the objective. */
  private static final double ERROR = 2.5e-7;

  /**
   * It has converged when n + 5 iterations all lie within this share above its best point, unless
   * that scatter is below the next share of the one before.
   */
  private static final double LEVEL = 3e-8;

  private static final double CONTRACTING = 0.5;

  /** It gains a digit in about n iterations, and far more slowly only along a curved kink. */
  private static final int ITERATIONS_PER_VARIABLE = 100;

  private final Evaluator evaluator;
  private final Domain domain;
  private final int[] variables;

  public RAlgorithm(Evaluator evaluator) {
    this.evaluator = evaluator;
    domain = evaluator.domain();
    variables = domain.continuous();
  }

  /** Whether it can go on from this end of another solver. */
  public static boolean suits(Domain domain, Ending ending) {
    return domain.traits().boundsOnly()
        && !domain.traits().large()
        && ending.accuracy().noise() == 0
        && !ending.walled();
  }

  @Override
  public String name() {
    return "r-algorithm";
  }

  @Override
  public EndKind endKind() {
    return EndKind.KINK;
  }

  @Override
  public Ending descend(Point start, Request request) {
    return new Run(start, FIRST_STEP * request.radius()).toItsEnd(request);
  }

  /** One descent. Its place may lie beyond a bound, where the objective is mirrored. */
  private final class Run {
    private final Point start;
    private final double[] scales;

    /** Of B, in local scales. */
    private final double[][] columns;

    private double[] place;
    private Point here;
    private Point best;
    private double step;

    Run(Point start, double step) {
      this.start = start;
      this.step = step;
      int n = variables.length;
      scales =
          IntStream.of(variables)
              .mapToDouble(i -> domain.geometry().localScale(i, start.x[i]))
              .toArray();
      columns = new double[n][n];
      IntStream.range(0, n).forEach(v -> columns[v][v] = 1);
      place = new double[n];
      here = start;
      best = start;
    }

    Ending toItsEnd(Request request) {
      double[] slopes = slopes();
      double highest = here.f;
      double scatter = Double.POSITIVE_INFINITY;
      for (int iteration = 1;
          iteration <= ITERATIONS_PER_VARIABLE * (variables.length + 5);
          iteration++) {
        evaluator.log().iteration(name(), best);
        if (request.monitor().test(new Iterate(best, Double.NEGATIVE_INFINITY))) {
          return end(Ending.Status.STOPPED);
        }
        double[] direction = times(Vectors.times(-1 / Vectors.norm(slopes), slopes));
        if (!(step * Vectors.norm(direction) > LEAST_STEP)) {
          return end(Ending.Status.CONTRACTED);
        }
        advance(direction);
        highest = Math.max(highest, here.f);
        if (iteration % (variables.length + 5) == 0) {
          double earlier = scatter;
          scatter = highest - best.f;
          highest = here.f;
          if (scatter <= LEVEL * Math.abs(best.f) && scatter >= CONTRACTING * earlier) {
            return end(Ending.Status.CONTRACTED);
          }
        }
        slopes = dilate(slopes, slopes());
      }
      return end(Ending.Status.UNFINISHED);
    }

    /** Takes steps until one rises, and stays there: beyond the kink, the slopes are new. */
    private void advance(double[] direction) {
      step = Math.min(step, LONGEST_STEP / Vectors.norm(direction));
      for (int taken = 1; !evaluator.geometry().isAtInfinity(here.x); taken++) {
        double[] next = moved(step, direction);
        Point point = pointAt(next);
        evaluator.evaluate(point);
        if (point.failed()) {
          step /= 2;
          return;
        }
        boolean fell = point.f < here.f;
        place = next;
        here = point;
        best = point.beats(best) ? point : best;
        if (!fell) {
          return;
        }
        step *= taken > 3 ? GROWTH : 1;
      }
    }

    /** Bᵀg. */
    private double[] slopes() {
      double[] lengths = new double[columns.length];
      Arrays.setAll(lengths, j -> Math.max(PROBE * step, LEAST_PROBE / Vectors.norm(columns[j])));
      List<Point> probes =
          IntStream.range(0, columns.length)
              .mapToObj(j -> pointAt(moved(lengths[j], columns[j])))
              .toList();
      evaluator.evaluateAll(probes);
      double[] slopes = new double[columns.length];
      Arrays.setAll(
          slopes, j -> probes.get(j).failed() ? 0 : (probes.get(j).f - here.f) / lengths[j]);
      return slopes;
    }

    /** Updates B, and returns the later slopes in its new terms. */
    private double[] dilate(double[] earlier, double[] later) {
      double[] change = Vectors.difference(later, earlier);
      if (Vectors.norm(change) > 0) {
        double[] xi = Vectors.times(1 / Vectors.norm(change), change);
        double[] across = times(xi);
        for (int j = 0; j < columns.length; j++) {
          Vectors.addTo(columns[j], (1 / DILATION - 1) * xi[j], across);
        }
        Vectors.addTo(later, (1 / DILATION - 1) * Vectors.dot(xi, later), xi);
      }
      return later;
    }

    /** B·v. */
    private double[] times(double[] v) {
      double[] product = new double[v.length];
      for (int j = 0; j < v.length; j++) {
        Vectors.addTo(product, v[j], columns[j]);
      }
      return product;
    }

    private double[] moved(double length, double[] direction) {
      double[] moved = place.clone();
      Vectors.addTo(moved, length, direction);
      return moved;
    }

    private Point pointAt(double[] offsets) {
      Point point = evaluator.newPoint(start.x);
      for (int v = 0; v < variables.length; v++) {
        int i = variables[v];
        double value = start.x[i] + scales[v] * offsets[v];
        point.x[i] = 2 * Math.max(domain.lower(i), Math.min(domain.upper(i), value)) - value;
      }
      return point;
    }

    private Ending end(Ending.Status status) {
      return new Ending(best, status, Accuracy.of(0, ERROR * Math.abs(best.f)));
    }
  }
}
