package basins.internal.strategy.front;

import basins.internal.algebra.Vectors;
import basins.internal.chain.Job;
import basins.internal.evaluation.Aim;
import basins.internal.evaluation.ExactDerivatives;
import basins.internal.evaluation.Sample;
import basins.internal.evaluation.Scales;
import basins.internal.front.FrontPoint;
import basins.internal.state.SearchState;
import basins.internal.strategy.starts.Starts;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** The waves before a point is feasible. */
record FirstWaves(SearchState state, Starts starts) {
  static final String SAMPLE = "sample";
  static final String FEASIBILITY = "feasibility";

  /** The given start and random ones. A cheap problem's warm start is evaluated again with them. */
  Wave sample(int size, SplittableRandom random) {
    List<double[]> points = new ArrayList<>(state.warmFront().stream().map(FrontPoint::x).toList());
    Job.Start given = starts.given(!state.settings.ignoreStart(), false, random);
    Stream.concat(Stream.ofNullable(given), Stream.generate(() -> starts.random(random)))
        .limit(state.domain.dimension() == 0 ? 1 : size)
        .forEach(start -> points.add(start.x()));
    List<Job> jobs = new ArrayList<>(Wave.ofTrials(SAMPLE, points, List.of()).jobs());
    ExactDerivatives exact = state.domain.exact();
    if (exact != null && exact.areGiven()) {
      jobs.add(new Job.Check(points.get(0)));
    }
    return of(jobs);
  }

  /**
   * Descents in the first objective that end once they are feasible. One goes on from the least
   * infeasible point: in the first such wave, and then in every second.
   */
  Wave feasibility(int descents, boolean first, SplittableRandom random) {
    Sample best = state.tally.best;
    int count = state.domain.objectiveCount();
    double[] weights = new double[count];
    weights[0] = 1;
    double unit = best == null || best.f() == 0 ? 1 : Math.abs(best.f());
    var aim = new Aim(new double[count], Vectors.filled(count, unit), weights, new boolean[count]);
    List<Job> jobs = new ArrayList<>();
    for (int k = 0; k < descents; k++) {
      Job.Start start =
          k == 0 && best != null && (first || random.nextBoolean())
              ? new Job.Start(best.x(), Scales.NONE)
              : starts.random(random);
      jobs.add(new Job.Subproblem(FEASIBILITY, aim, start, 1, Double.POSITIVE_INFINITY, List.of()));
    }
    return of(jobs);
  }

  private Wave of(List<Job> jobs) {
    return new Wave(jobs, state.settings.evaluationsToReserve(state.domain), List.of());
  }
}
