package basins.internal.global;

import basins.internal.descent.Descent;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.local.trust.SurrogateSearch;
import basins.internal.methods.Guidance;
import basins.internal.methods.Method;
import basins.internal.minima.End;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Looks for a better basin than its start's by a {@link SurrogateSearch}, and descends on models
 * from the best point that it then has.
 */
public final class Escape implements Method {
  private static final Method DESCENT = new Descent(Descent.Models.AT_ONCE);

  @Override
  public List<End> run(
      Evaluator evaluator, Point start, Guidance guidance, SplittableRandom random) {
    SurrogateSearch.Outcome outcome = SurrogateSearch.run(evaluator, start, random);
    Point best = evaluator.best().isMeasured() ? evaluator.best().copy() : start;
    // Noise may have ended the last descent early, but none gets past a flag. Case: mirrors.
    return outcome == SurrogateSearch.Outcome.BLOCKED
        ? List.of(new End.Unlisted(End.Reason.OUTCLASSED, best))
        : DESCENT.run(evaluator, best, guidance, random);
  }

  @Override
  public long evaluationsToReserve(Domain domain) {
    return Descent.usualEvaluations(domain);
  }
}
