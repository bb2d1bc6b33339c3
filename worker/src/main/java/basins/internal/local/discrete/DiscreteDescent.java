package basins.internal.local.discrete;

import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.local.Bands;
import basins.internal.local.Ending;
import basins.internal.local.Ending.Status;
import basins.internal.local.GradientSolver;
import basins.internal.local.LocalSolver;
import basins.internal.local.Request;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Descends through the values of discrete variables, refining the continuous ones at each. It takes
 * the long steps that {@link BranchAndBound} proposes (case: st_testgr3), and ends where no
 * neighbouring value is better.
 */
public final class DiscreteDescent implements LocalSolver {

  /** Three radii, each with one corrected retry. */
  private static final int PROPOSALS = 6;

  /** A new discrete value moves the continuous optimum, but seldom across the box. */
  private static final double REFINING_RADIUS = 0.3;

  /** Only a descent that creeps makes so many moves, and so many more for each variable. */
  private static final int BASE_MOVES = 100;

  /** See {@link #BASE_MOVES}. */
  private static final int MOVES_PER_VARIABLE = 20;

  /** The radius grows or shrinks by this, as in a continuous descent. */
  private static final double RADIUS_FACTOR = 3;

  /** A variable without bounds may grow by this many times its size in one move. */
  private static final double LARGEST_RADIUS = 10;

  /** It must stay positive; a move is one value at least anyway. */
  private static final double LEAST_RADIUS = 1e-12;

  /** Refining the continuous variables leaves about this share of the objective in doubt. */
  private static final double LEAST_FALL = 1e-10;

  /** A smaller gain in feasibility may be only the inner descent ending elsewhere. */
  private static final double LESS_VIOLATED = 0.999;

  /** With more variables, one proposal takes minutes. */
  private static final int MOST_MODELLED = 1000;

  private final Evaluator evaluator;
  private final GradientSolver continuous;
  private final Bands bands;
  private final int[] discrete;
  private final int[] variables;
  private final Set<List<Double>> tried = new HashSet<>();
  private Request request = Request.within(1);
  private double radius;

  /**
   * The solver by derivatives: {@code continuous} itself, unless a variable must be stepped value
   * by value.
   */
  public static LocalSolver around(GradientSolver continuous, Evaluator evaluator) {
    Domain domain = evaluator.domain();
    return domain.continuous().length < domain.dimension()
        ? new DiscreteDescent(evaluator, continuous)
        : continuous;
  }

  private DiscreteDescent(Evaluator evaluator, GradientSolver continuous) {
    this.evaluator = evaluator;
    this.continuous = continuous;
    Domain domain = evaluator.domain();
    bands = new Bands(evaluator);
    discrete = IntStream.range(0, domain.dimension()).filter(domain::isCoarse).toArray();
    variables =
        IntStream.concat(Arrays.stream(domain.continuous()), Arrays.stream(discrete)).toArray();
  }

  @Override
  public String name() {
    return "discrete";
  }

  @Override
  public Ending descend(Point start, Request terms) {
    request = terms;
    radius = terms.radius();
    tried.clear();
    tried.add(key(start.x));
    Ending current = continuous.descend(start, terms.below(Double.POSITIVE_INFINITY, radius));
    for (int move = 0; move < BASE_MOVES + MOVES_PER_VARIABLE * discrete.length; move++) {
      Point centre = current.point();
      evaluator.log().iteration(name(), centre);
      if (terms.stopsIfRough() && continuous.derivatives().isRough()) {
        return current.at(centre, Status.ROUGH);
      }
      if (terms.stopsIfRough() && current.status() == Status.STALLED) {
        return current;
      }
      Neighbors neighbors = new Neighbors(evaluator, discrete, centre);
      List<Point> around = neighbors.all();
      around.removeIf(Point::failed);
      around.sort(
          Comparator.comparingDouble(this::infeasibility).thenComparingDouble(point -> point.f));
      Ending next = isWorthModelling(centre) ? proposed(centre, neighbors) : null;
      if (!around.isEmpty() && improves(around.get(0), next == null ? centre : next.point())) {
        next = refine(around.get(0), Double.POSITIVE_INFINITY);
      }
      if (next == null && variables.length > discrete.length) {
        next = refinedNeighbor(centre, around);
      }
      if (next == null || !improves(next.point(), centre)) {
        return new Ending(
            centre,
            current.status(),
            current.accuracy(),
            current.slopes(),
            current.multipliers(),
            neighbors.anyTies(),
            current.walled());
      }
      current = next;
    }
    return current.at(current.point(), Status.UNFINISHED);
  }

  @Override
  public Ending restart(Point start, double radius) {
    return continuous.restart(start, radius);
  }

  @Override
  public void tighten() {
    continuous.tighten();
  }

  /**
   * The model is dense. On a large problem it costs more than trying every neighbour, and so only
   * serves to get feasible.
   */
  private boolean isWorthModelling(Point centre) {
    return !evaluator.domain().traits().large()
        || (!centre.feasible && variables.length <= MOST_MODELLED);
  }

  private @Nullable Ending proposed(Point centre, Neighbors neighbors) {
    BranchAndBound model =
        new BranchAndBound(
            evaluator,
            centre,
            variables,
            continuous.derivatives().at(centre).jacobian(),
            neighbors);
    for (int attempt = 0; attempt < PROPOSALS; attempt++) {
      double[] x = model.propose(radius, candidate -> !tried.contains(key(candidate)));
      if (x == null && attempt % 2 == 0) {
        return null;
      }
      if (x != null) {
        Ending ending =
            refine(evaluator.evaluate(x), centre.feasible ? centre.f : Double.POSITIVE_INFINITY);
        if (improves(ending.point(), centre)) {
          radius = Math.min(LARGEST_RADIUS, Math.max(radius, RADIUS_FACTOR * model.distance(x)));
          return ending;
        }
        if (attempt % 2 == 0 && !ending.point().feasible && !ending.point().failed()) {
          // Case: spring.
          model.correct(ending.point());
          continue;
        }
        radius = Math.max(LEAST_RADIUS, Math.min(radius, model.distance(x)) / RADIUS_FACTOR);
      }
      model.recentre();
    }
    return null;
  }

  private @Nullable Ending refinedNeighbor(Point centre, List<Point> around) {
    for (Point neighbor : around) {
      if (!tried.contains(key(neighbor.x))) {
        Ending ending = refine(neighbor, centre.feasible ? centre.f : Double.POSITIVE_INFINITY);
        if (improves(ending.point(), centre)) {
          return ending;
        }
      }
    }
    return null;
  }

  private Ending refine(Point point, double cutoff) {
    tried.add(key(point.x));
    return continuous.descend(point, request.below(cutoff, REFINING_RADIUS));
  }

  private boolean improves(Point point, Point other) {
    return (point.feasible && other.feasible)
        ? point.f < other.f - LEAST_FALL * Math.abs(other.f)
        : infeasibility(point) < LESS_VIOLATED * infeasibility(other);
  }

  /** Logarithms keep one row in large units from drowning the rest. */
  private double infeasibility(Point point) {
    double sum = point.failed() ? Double.POSITIVE_INFINITY : 0;
    for (int j = 0; !point.feasible && j < point.c.length; j++) {
      sum += Math.log1p(bands.excess(j, point.c[j]));
    }
    return sum;
  }

  private List<Double> key(double[] x) {
    return Arrays.stream(discrete).mapToObj(i -> x[i] + 0.0).toList();
  }
}
