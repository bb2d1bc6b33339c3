package basins.internal.global;

import basins.internal.descent.Descent;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.methods.Guidance;
import basins.internal.methods.Method;
import basins.internal.minima.End;
import basins.problem.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A random walk along a narrow valley of a discrete problem. Every lattice point on its floor is a
 * local minimum, so descents find them one at a time, at great cost. The walk changes one variable
 * and returns to the floor along another, which finds one for every few evaluations.
 */
public final class ValleyWalk implements Method {
  /** About as many evaluations as ten descents, so that the strategy can still steer. */
  private static final int STEPS_PER_VARIABLE = 25;

  /** A step of a few values soon leaves ground that was seen, and stays near the floor. */
  private static final int LONGEST_STEP = 4;

  /** A parabola finds a smooth floor in two or three rounds. */
  private static final int MOST_ROUNDS = 4;

  private final Method descent = new Descent(Descent.Models.NEVER);

  /** Whether every variable is discrete, with enough values for a valley to run between them. */
  public static boolean suits(Domain domain) {
    return domain.dimension() > 1
        && domain.rows() == 0
        && IntStream.range(0, domain.dimension())
            .allMatch(
                i ->
                    domain.isCoarse(i)
                        && domain
                                .variable(i)
                                .neighbor(
                                    domain.variable(i).nearest(-Double.MAX_VALUE), 2 * LONGEST_STEP)
                            < domain.upper(i));
  }

  @Override
  public List<End> run(
      Evaluator evaluator, Point start, Guidance guidance, SplittableRandom random) {
    int n = start.x.length;
    Map<List<Double>, Point> seen = new HashMap<>();
    Point here = start;
    for (int step = 0; step < STEPS_PER_VARIABLE * n; step++) {
      int i = random.nextInt(n);
      int j = (i + 1 + random.nextInt(n - 1)) % n;
      int places = (random.nextBoolean() ? 1 : -1) * (1 + random.nextInt(LONGEST_STEP));
      double[] x = here.x.clone();
      x[i] = evaluator.domain().variable(i).neighbor(x[i], places);
      Point floor = x[i] == here.x[i] ? null : new Line(evaluator, seen, x, j).floor();
      here = floor == null ? here : floor;
    }
    Point best = evaluator.best().copy();
    return best.f < guidance.incumbent()
        ? descent.run(evaluator, best, guidance.forPolish(), random)
        : List.of(new End.Unlisted(End.Reason.OUTCLASSED, best));
  }

  @Override
  public long evaluationsToReserve(Domain domain) {
    return 2L * MOST_ROUNDS * STEPS_PER_VARIABLE * domain.dimension()
        + descent.evaluationsToReserve(domain);
  }

  /** The points through {@code x} along variable {@code j}. */
  private record Line(Evaluator evaluator, Map<List<Double>, Point> seen, double[] x, int j) {
    /** The lowest point, by parabolas; null if it seems to lie beyond a bound. */
    @Nullable Point floor() {
      Variable variable = evaluator.domain().variable(j);
      double below = variable.neighbor(x[j], -2);
      double above = variable.neighbor(x[j], 2);
      if (below == x[j] || above == x[j]) {
        below = variable.neighbor(x[j], below == x[j] ? 2 * LONGEST_STEP : -2);
        above = variable.neighbor(x[j], above == x[j] ? -2 * LONGEST_STEP : 2);
      }
      List<Point> lowest = new ArrayList<>(at(below, x[j], above));
      for (int round = 0; round < MOST_ROUNDS; round++) {
        lowest.sort(Comparator.comparingDouble(point -> point.f));
        double vertex = vertex(lowest.get(0), lowest.get(1), lowest.get(2));
        double next = variable.nearest(vertex);
        if (!(vertex > variable.lower() - 1 && vertex < variable.upper() + 1)) {
          return null;
        }
        if (lowest.stream().anyMatch(point -> point.x[j] == next)) {
          return lowest.get(0);
        }
        lowest.addAll(at(next));
      }
      return null;
    }

    /** NaN unless the parabola through the points has a minimum. */
    private double vertex(Point a, Point b, Point c) {
      double first = (b.f - a.f) / (b.x[j] - a.x[j]);
      double bend = ((c.f - a.f) / (c.x[j] - a.x[j]) - first) / (c.x[j] - b.x[j]);
      return bend > 0 ? (a.x[j] + b.x[j] - first / bend) / 2 : Double.NaN;
    }

    private List<Point> at(double... values) {
      List<Point> points = new ArrayList<>();
      List<Point> unseen = new ArrayList<>();
      for (double value : values) {
        Point point = evaluator.newPoint(x);
        point.x[j] = value;
        Point earlier = seen.putIfAbsent(Arrays.stream(point.x).boxed().toList(), point);
        points.add(earlier != null ? earlier : point);
        if (earlier == null) {
          unseen.add(point);
        }
      }
      evaluator.evaluateAll(unseen);
      return points;
    }
  }
}
