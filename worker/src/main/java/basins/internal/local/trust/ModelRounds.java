package basins.internal.local.trust;

import basins.internal.algebra.Vectors;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * One descent on models. Each round evaluates the models' lowest point in a region around the best
 * one so far, and points that they know little of. The region grows after a long step that gained,
 * and shrinks a little after each that didn't.
 */
final class ModelRounds {
  /** Radii are shares of each variable's unit. */
  private static final double LARGEST_RADIUS = 0.4;

  private static final double GROWTH = 1.5;

  /** A step of this many half widths is long, and one of less than the second figure short. */
  private static final double LONG_STEP = 0.5;

  private static final double SHORT_STEP = 0.2;

  /** The radius halves after so many misses for each variable, and for two more. */
  private static final double MISSES_PER_VARIABLE = 0.7;

  /** Steps keep up to so many standard errors inside each row, at random. */
  private static final double MOST_CAUTION = 1.5;

  /** Sites say something of the slopes within so many half widths in each variable. */
  private static final double NEAR = 4;

  /** The chance of exploring beside a step, after a miss. Case: bbob-noisy. */
  private static final double EXPLORING = 0.5;

  /**
   * A small region is not worth shrinking once the noise has exceeded the objective's change across
   * it for so many rounds. In a large one, a jump looks the same. Cases: hs098 with noise, and
   * plant.
   */
  private static final int NOISY_ROUNDS = 4;

  private static final double SMALL_RADIUS = 0.01;

  /** So many rounds of known points show that discrete variables leave nothing new nearby. */
  private static final int BARREN_ROUNDS = 10;

  /**
   * In a region this small, the objective is expected to fall by at most 10 times its change across
   * it.
   */
  private static final double SETTLED_RADIUS = 0.03;

  private static final double FALL_PER_AMPLITUDE = 10;

  /** Random noise is loud at this share of the change across the region. */
  private static final double LOUD = 0.3;

  /** Noise is averaged for so many rounds or moves for each variable, and for two more. */
  private static final int AVERAGING_PER_VARIABLE = 8;

  private final Evaluator evaluator;
  private final Domain domain;
  private final boolean stochastic;
  private final SplittableRandom random;
  private final List<Point> history;
  private final List<Point> sidesOnly;
  private final Kernel[] kernels;
  private Point centre;
  private Point end;
  private double radius;
  private boolean missed;
  private int noisyRounds;
  private int barrenRounds;
  private int uphillMoves;
  private double noise;
  private double amplitude = Double.POSITIVE_INFINITY;

  /**
   * Begins at a point that has all of its outputs.
   *
   * @param known other points to learn from
   * @param sidesOnly points of which it learns only whether they pass or fail
   */
  ModelRounds(
      Evaluator evaluator,
      Point start,
      double radius,
      List<Point> known,
      List<Point> sidesOnly,
      SplittableRandom random) {
    this.sidesOnly = sidesOnly;
    this.evaluator = evaluator;
    this.radius = radius;
    this.random = random;
    domain = evaluator.domain();
    stochastic = domain.traits().stochastic();
    centre = start.copy();
    end = centre;
    history = new ArrayList<>(known);
    history.add(centre);
    kernels = new Kernel[1 + domain.rows()];
    Arrays.fill(kernels, Kernel.FIRST);
  }

  /** The best point so far. That of a stochastic problem has the model's objective. */
  Point best() {
    return end;
  }

  double radius() {
    return radius;
  }

  /** The objective's change over a half width; +∞ while there are too few points to tell. */
  double amplitude() {
    return amplitude;
  }

  /** A round of many points tells as much as so many rounds of one. */
  double weight() {
    return Math.sqrt(evaluator.batchSize());
  }

  /** The objective's standard error at the centre. */
  double noise() {
    return noise;
  }

  /** Whether noise ended the descent, which may then have stopped on a faint slope. */
  boolean isAtNoiseFloor() {
    return noisyRounds > 0;
  }

  /** The least objective that it still expects to reach; -∞ until it has settled. */
  double lowestExpected() {
    return centre.feasible && missed && radius < SETTLED_RADIUS
        ? end.f - FALL_PER_AMPLITUDE * amplitude
        : Double.NEGATIVE_INFINITY;
  }

  /** Runs one round. Returns false once there is nothing more to learn. */
  boolean advance() {
    Region region = new Region(evaluator, centre, radius);
    Surrogate models = new Surrogate(domain, region, history, sidesOnly, kernels, random);
    Proposals proposals = new Proposals(models, random);
    int n = domain.dimension();
    long lacking =
        n + 1 - models.sites.stream().filter(site -> site.distance() < NEAR * Math.sqrt(n)).count();
    List<double[]> steps = new ArrayList<>();
    if (lacking <= 0) {
      for (int k = 0; k < (evaluator.batchSize() + 1) / 2; k++) {
        proposals.lowest(random.nextDouble(MOST_CAUTION)).ifPresent(steps::add);
      }
    }
    int afterAMiss = missed && random.nextDouble() < EXPLORING ? 1 : 0;
    long explored =
        Math.max(Math.max(evaluator.batchSize() - steps.size(), lacking / 2), afterAMiss);
    List<double[]> round = new ArrayList<>(steps);
    for (int k = 0; k < explored; k++) {
      round.add(proposals.leastKnown());
    }
    List<Point> trials = round.stream().map(s -> region.point(s, evaluator.newPoint())).toList();
    long counted = evaluator.evaluations();
    evaluator.evaluateAll(trials);
    history.addAll(trials);
    barrenRounds = evaluator.evaluations() > counted ? 0 : barrenRounds + 1;
    double before = radius;
    judge(models, trials, steps.size());
    Kriging.Fit objective = models.regressions.of(0);
    amplitude = lacking > 0 ? Double.POSITIVE_INFINITY : objective.amplitude();
    if (stochastic) {
      return average(models, before);
    }
    end = uphillMoves > 0 && end.beats(centre) ? end : centre;
    noise = objective.noise();
    noisyRounds = noise > amplitude && radius < SMALL_RADIUS ? noisyRounds + 1 : 0;
    return noisyRounds < NOISY_ROUNDS && barrenRounds < BARREN_ROUNDS;
  }

  /**
   * More calls average random noise out, so the region stays as wide as it must be to see a slope.
   */
  private boolean average(Surrogate models, double before) {
    double[] s = models.region.coordinates(centre.x);
    evaluator.favour(centre);
    end = centre.copy();
    end.f = models.regressions.values(s)[0];
    noise = models.regressions.objectiveError(s);
    double share = models.regressions.of(0).noise() / amplitude;
    if (share > LOUD) {
      noisyRounds++;
      radius = Math.max(radius, share > 1 ? Math.min(LARGEST_RADIUS, GROWTH * before) : before);
    }
    return noisyRounds < AVERAGING_PER_VARIABLE * (s.length + 2);
  }

  /**
   * Moves the centre and changes the radius. The first trials are {@code steps}, and the rest
   * explore.
   */
  private void judge(Surrogate models, List<Point> trials, int steps) {
    Point before = centre;
    // Under noise a trial counts only once the models know of it, by when the region has shrunk.
    Stream<Point> candidates =
        stochastic
            ? models.sites.stream()
                .filter(site -> site.distance() < Math.sqrt(centre.x.length + 2.0))
                .map(Site::point)
            : trials.stream();
    centre =
        Stream.concat(Stream.of(before), candidates.filter(Point::isMeasured))
            .min(
                Comparator.comparing(
                    point -> models.standing(point, evaluator.tolerances()), Arrays::compare))
            .orElse(before);
    if (!trials.contains(centre)) {
      tolerate(models, trials.subList(0, steps));
    }
    int moved = trials.indexOf(centre);
    double[] s = models.region.coordinates(centre.x);
    double length = Vectors.norm(s);

    if (moved < steps && length > LONG_STEP) {
      radius = Math.min(LARGEST_RADIUS, GROWTH * radius);
      missed = false;
    } else if (length < SHORT_STEP) {
      radius *= Math.pow(0.5, Math.min(1, weight() / (MISSES_PER_VARIABLE * (s.length + 2))));
      missed = true;
    }
  }

  /**
   * Where noise is the same at each call, the best point is a lucky one, which hides the trend. So
   * a step need only get below the model's value at the centre plus its noise, after Sun and
   * Nocedal (2023). Case: mirrors.
   */
  private void tolerate(Surrogate models, List<Point> steps) {
    int n = centre.x.length;
    if (stochastic
        || domain.traits().equalities()
        || !centre.feasible
        || uphillMoves >= AVERAGING_PER_VARIABLE * (n + 2)) {
      return;
    }
    double bar = models.regressions.values(new double[n])[0] + models.regressions.of(0).noise();
    Optional<Point> lowest =
        steps.stream()
            .filter(step -> step.isMeasured() && step.feasible && step.f < bar)
            .min(Comparator.comparingDouble(step -> step.f));
    centre = lowest.orElse(centre);
    uphillMoves += lowest.isPresent() ? 1 : 0;
  }
}
