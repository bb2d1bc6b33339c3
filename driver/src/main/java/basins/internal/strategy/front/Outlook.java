package basins.internal.strategy.front;

import basins.internal.evaluation.Domain;
import basins.internal.strategy.front.Outline.Site;
import basins.internal.strategy.starts.Starts;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * What an arm makes its wave from.
 *
 * @param tried the places that its earlier waves aimed at
 * @param trials how many single points the wave should have
 * @param descents or how many descents
 * @param leastGain see {@link basins.internal.chain.Job.Subproblem}
 */
record Outlook(
    String arm,
    Domain domain,
    Starts starts,
    Outline outline,
    List<double[]> tried,
    int trials,
    int descents,
    double leastGain,
    SplittableRandom random) {
  /**
   * The candidates in the largest gaps. A place that was tried counts as filled, so a break in the
   * front is not tried over and over.
   */
  List<Site> inLargestGaps(List<Site> candidates, int most) {
    return Outline.farthest(
        candidates,
        Stream.concat(tried.stream(), Outline.placesOf(outline.sites).stream()).toList(),
        most);
  }
}
