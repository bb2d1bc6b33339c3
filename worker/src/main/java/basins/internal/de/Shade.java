package basins.internal.de;

import basins.internal.evaluation.Box;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * One run of L-SHADE (Tanabe and Fukunaga, 2014), a generation to a round. Each member x meets the
 * trial that takes the share CR of its variables from
 *
 * <pre>v = x + F·(pbest − x) + F·(r₁ − r₂)</pre>
 *
 * where pbest is one of the best members, and r₂ may be a former member. The population shrinks
 * evenly over the budget, so that a run of any length ends converged.
 */
public final class Shade {
  /**
   * The first population is this multiple of √budget, which is the paper's 18n at 10,000n for n =
   * 10.
   */
  private static final double POPULATION_PER_ROOT = 0.55;

  private static final int LAST_POPULATION = 6;

  /** The paper's p: the share of the members that pbest is drawn from. */
  private static final double LEADING_SHARE = 0.11;

  /** Ranks mean nothing once objectives differ by less than this share. */
  private static final double LEVEL = 1e-12;

  /**
   * Its {@code genes} may lie between the values of a discrete variable, or differences would soon
   * all be zero.
   */
  private record Member(double[] genes, Point point) {}

  private final Evaluator evaluator;
  private final Box box;
  private final long budget;
  private final SplittableRandom random;
  private final int firstSize;
  private final EpsilonOrder order;
  private final SuccessHistory history = new SuccessHistory();
  private final List<Member> members = new ArrayList<>();
  private final List<Member> former = new ArrayList<>();
  private long spent;

  private Shade(Evaluator evaluator, Point start, Box span, long budget, SplittableRandom random) {
    this.evaluator = evaluator;
    box = withRoom(evaluator.box().joinedWith(span));
    this.budget = budget;
    this.random = random;
    firstSize = (int) Math.max(LAST_POPULATION, POPULATION_PER_ROOT * Math.sqrt((double) budget));
    spent = 1;
    members.add(new Member(start.x.clone(), start));
    Box first = withRoom(span);
    List<double[]> genes = Stream.generate(start.x::clone).limit(firstSize - 1).toList();
    genes.forEach(each -> first.sample(random, each));
    members.addAll(evaluated(genes));
    order = new EpsilonOrder(evaluator.domain(), members.stream().map(Member::point).toList());
  }

  /**
   * The best member after at most {@code budget} evaluations, or once all members are level.
   *
   * @param start evaluated already; the other members are uniform in {@code span}, and may leave it
   */
  public static Point run(
      Evaluator evaluator, Point start, Box span, long budget, SplittableRandom random) {
    var run = new Shade(evaluator, start, span, budget, random);
    while (run.select()) {
      run.breed();
    }
    return run.members.get(0).point();
  }

  /** Ranks the members and drops the worst. Returns whether another generation is due. */
  private boolean select() {
    double progress = Math.min(1, (double) spent / (double) budget);
    order.advanceTo(progress);
    members.sort(Comparator.comparing(Member::point, order));
    int size = (int) Math.round(firstSize + (LAST_POPULATION - firstSize) * progress);
    members.subList(size, members.size()).clear();
    while (former.size() > size) {
      Collections.swap(former, random.nextInt(former.size()), former.size() - 1);
      former.remove(former.size() - 1);
    }
    Point best = members.get(0).point();
    Point worst = members.get(size - 1).point();
    evaluator.log().iteration("de", best);
    // A first population that is level may lie on a plateau.
    boolean converged =
        worst.feasible
            && !former.isEmpty()
            && Math.abs(worst.f - best.f) <= LEVEL * Math.abs(best.f);
    return spent + size <= budget && !converged;
  }

  private void breed() {
    List<SuccessHistory.Rates> rates = new ArrayList<>();
    List<double[]> genes = new ArrayList<>();
    for (int k = 0; k < members.size(); k++) {
      rates.add(history.draw(random));
      genes.add(trial(k, rates.get(k)));
    }
    List<Member> trials = evaluated(genes);
    for (int k = 0; k < members.size(); k++) {
      Member parent = members.get(k);
      int comparison = order.compare(trials.get(k).point(), parent.point());
      if (comparison < 0) {
        former.add(parent);
        history.credit(rates.get(k), gain(parent.point(), trials.get(k).point()));
      }
      if (comparison <= 0) {
        members.set(k, trials.get(k));
      }
    }
    history.endGeneration();
  }

  private static double gain(Point parent, Point trial) {
    return parent.failed() ? 0 : Math.abs(parent.f - trial.f);
  }

  private double[] trial(int k, SuccessHistory.Rates rates) {
    int size = members.size();
    int first = (k + random.nextInt(1, size)) % size;
    int second;
    do {
      second = random.nextInt(size + former.size());
    } while (second == k || second == first);
    double[] x = members.get(k).genes();
    double[] pbest = members.get(random.nextInt(Math.max(2, (int) (LEADING_SHARE * size)))).genes();
    double[] r1 = members.get(first).genes();
    double[] r2 = (second < size ? members.get(second) : former.get(second - size)).genes();
    double[] trial = x.clone();
    int sure = random.nextInt(x.length);
    for (int i = 0; i < x.length; i++) {
      if (i == sure || random.nextDouble() < rates.crossover()) {
        double v = x[i] + rates.scale() * (pbest[i] - x[i] + r1[i] - r2[i]);
        // Beyond the box, it goes half of the way to the edge.
        double edge = box.clamp(i, v);
        trial[i] = edge == v ? v : (edge + x[i]) / 2;
      }
    }
    return trial;
  }

  /** The end values of a discrete variable get as much room as the others. */
  private Box withRoom(Box tight) {
    double[] lower = tight.lower().clone();
    double[] upper = tight.upper().clone();
    for (int i = 0; i < lower.length; i++) {
      lower[i] -= evaluator.domain().step(i, lower[i]) / 2;
      upper[i] += evaluator.domain().step(i, upper[i]) / 2;
    }
    return new Box(lower, upper);
  }

  private List<Member> evaluated(List<double[]> genes) {
    List<Member> evaluated =
        genes.stream().map(each -> new Member(each, evaluator.newPoint(each))).toList();
    evaluator.evaluateAll(evaluated.stream().map(Member::point).toList());
    spent += genes.size();
    return evaluated;
  }
}
