package basins.internal.archive;

import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluation;
import basins.internal.evaluation.Point;
import basins.internal.evaluation.Sample;
import basins.internal.evaluation.Tolerances;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What earlier evaluations give a run, judged by its own bounds and limits.
 *
 * @param usable those at values that the variables may take
 * @param outside how many others there are
 * @param best null if none is usable, or all of those failed
 */
public record WarmStart(List<Evaluation> usable, int outside, @Nullable Sample best) {
  public static WarmStart of(Archive archive, Domain domain, Tolerances tolerances) {
    List<Evaluation> usable = new ArrayList<>();
    int outside = 0;
    Point best = null;
    for (Evaluation evaluation : archive.all()) {
      if (evaluation.chain() != Evaluation.WARM) {
        break;
      }
      Point point = domain.pointOf(evaluation, tolerances);
      if (point == null) {
        outside++;
      } else {
        usable.add(evaluation);
        best = !point.failed() && (best == null || point.beats(best)) ? point : best;
      }
    }
    return new WarmStart(usable, outside, best == null ? null : Sample.of(best));
  }
}
