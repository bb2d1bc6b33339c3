package basins.internal.strategy.front;

import basins.internal.chain.Job;
import java.util.ArrayList;
import java.util.List;

/**
 * Jobs that run side by side.
 *
 * @param allowance the most evaluations of each subproblem
 * @param targets the places that they aim at, so that later waves aim elsewhere
 */
public record Wave(List<Job> jobs, long allowance, List<double[]> targets) {
  /** A cheap problem's chain takes one slot, so trials go in chains of this many. */
  private static final int TRIALS_PER_CHAIN = 16;

  static Wave ofTrials(String arm, List<double[]> points, List<double[]> targets) {
    List<Job> jobs = new ArrayList<>();
    for (int from = 0; from < points.size(); from += TRIALS_PER_CHAIN) {
      int to = Math.min(points.size(), from + TRIALS_PER_CHAIN);
      jobs.add(new Job.Trials(arm, List.copyOf(points.subList(from, to))));
    }
    return new Wave(jobs, TRIALS_PER_CHAIN, targets);
  }
}
