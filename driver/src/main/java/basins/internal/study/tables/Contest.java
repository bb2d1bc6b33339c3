package basins.internal.study.tables;

import basins.internal.study.stats.Holm;
import basins.internal.study.stats.MannWhitney;
import basins.internal.study.stats.Ranks;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * All methods on one problem, by one measure.
 *
 * @param ranks each method's place, 1 for the best, by the mean rank of its runs among all
 */
public record Contest(String problem, String measure, double[] ranks, List<Pair> pairs)
    implements Serializable {
  private static final double LEVEL = 0.05;

  /** Two methods, by their places in the manifest. Holm's family is the contest's pairs. */
  public record Pair(int first, int second, double u, double p, double adjusted, double effect)
      implements Serializable {
    /** The method that is significantly better, or -1. */
    public int winner() {
      return adjusted >= LEVEL ? -1 : effect > 0.5 ? first : second;
    }
  }

  /** Compares methods by the scores of their runs, where less is better. */
  static Contest of(String problem, String measure, double[][] scores) {
    List<MannWhitney> tests = new ArrayList<>();
    for (int first = 0; first < scores.length; first++) {
      for (int second = first + 1; second < scores.length; second++) {
        tests.add(MannWhitney.of(scores[first], scores[second]));
      }
    }
    double[] adjusted = Holm.adjust(tests.stream().mapToDouble(MannWhitney::p).toArray());
    List<Pair> pairs = new ArrayList<>();
    // A method's rank sum among all runs is its sum of U, plus a constant.
    double[] losses = new double[scores.length];
    for (int first = 0; first < scores.length; first++) {
      for (int second = first + 1; second < scores.length; second++) {
        MannWhitney test = tests.get(pairs.size());
        pairs.add(
            new Pair(first, second, test.u(), test.p(), adjusted[pairs.size()], test.effect()));
        losses[first] += test.u();
        losses[second] += (double) scores[first].length * scores[second].length - test.u();
      }
    }
    return new Contest(problem, measure, Ranks.of(losses), pairs);
  }
}
