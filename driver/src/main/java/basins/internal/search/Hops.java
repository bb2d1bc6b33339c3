package basins.internal.search;

import basins.internal.evaluation.Geometry;
import basins.internal.evaluation.Sample;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** Chooses the known point that a hop leaves from, by the sort of minimum that the user wants. */
final class Hops {
  /** Half of the hops leave from the best point, and the rest from a minimum of about this rank. */
  private static final double USUAL_RANK = 3;

  /** A partner should differ from the parent, so it is drawn from further down. */
  private static final double USUAL_PARTNER_RANK = 12;

  /** Under --find global, one hop in so many leaves from a minimum that need not be global. */
  private static final int STRAY_ODDS = 8;

  /** One hop in so many starts from the mean of several minima. */
  private static final int AVERAGE_ODDS = 7;

  private final Find find;
  private final Minima minima;
  private final SearchState state;

  Hops(SearchState state) {
    this.state = state;
    find = state.settings.find();
    minima = state.minima;
  }

  Starts.Start hop(Sample best, SplittableRandom random) {
    double[] floors = floors(random);
    Moves moves = new Moves(state.domain, floors);
    if (find == Find.ALL) {
      return new Starts.Start(towardAnyMinimum(moves, best, random), floors);
    }
    Sample parent = parent(best, random);
    Supplier<double[]> others = () -> good(best, USUAL_PARTNER_RANK, random).x();
    boolean average =
        state.domain.discreteCount() == 0
            && minima.size() > USUAL_RANK
            && random.nextInt(AVERAGE_ODDS) == 0;
    double[] start =
        average
            ? Moves.average(parent.x(), others, random)
            : moves.from(parent.x(), others, random);
    return new Starts.Start(start, Starts.USUAL_SCALE, floors, parent);
  }

  /** A good point itself, for a chain that makes its own moves. */
  Starts.Start atGood(Sample best, SplittableRandom random) {
    return new Starts.Start(parent(best, random).x(), floors(random));
  }

  /** From any minimum, so that walks spread over the whole valley. */
  Starts.Start walk(Sample best, SplittableRandom random) {
    return new Starts.Start(any(best, random), Geometry.NO_FLOORS);
  }

  /** As with random starts, half follow the signs of other magnitudes. */
  private double[] floors(SplittableRandom random) {
    double[] floors = state.floors();
    return floors.length > 0 && random.nextBoolean() ? floors : Geometry.NO_FLOORS;
  }

  private Sample parent(Sample best, SplittableRandom random) {
    return good(best, random.nextBoolean() ? 0 : USUAL_RANK, random);
  }

  /** A quarter go to the boundary, a quarter anywhere nearby, and half to gaps in the pattern. */
  private double[] towardAnyMinimum(Moves moves, Sample best, SplittableRandom random) {
    int choice = random.nextInt(4);
    if (choice == 0) {
      return moves.onBoundary(random);
    }
    double[] parent = any(best, random);
    return choice == 1 || minima.size() < 2
        ? moves.from(parent, () -> any(best, random), random)
        : moves.opposite(parent, random, minima);
  }

  private double[] any(Sample best, SplittableRandom random) {
    return minima.size() == 0
        ? best.x()
        : minima.get(random.nextInt(minima.all().size())).end().point().x();
  }

  /**
   * A point whose rank is about {@code usualRank}, or any of several global minima if all are
   * wanted.
   */
  private Sample good(Sample best, double usualRank, SplittableRandom random) {
    if (find == Find.GLOBAL && minima.globalCount() > 1 && random.nextInt(STRAY_ODDS) > 0) {
      return minima.global(random.nextInt(minima.globalCount())).end().point();
    }
    int rank = (int) (usualRank * random.nextExponential());
    List<Minimum> ranked = minima.best(rank + 1);
    return rank == 0 || ranked.isEmpty() ? best : ranked.get(rank % ranked.size()).end().point();
  }
}
