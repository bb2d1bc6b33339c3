package basins.internal.descent;

import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.local.LocalSolver;
import basins.internal.local.Request;
import basins.internal.methods.Guidance;
import basins.internal.methods.Method;
import basins.internal.minima.End;
import java.util.List;
import java.util.SplittableRandom;

/** Brings a rough end near enough to its minimum to be ranked, and verifies nothing. */
public final class ShortDescent implements Method {
  /** In the reserves of a whole descent. Along a kink it would crawl on for long. */
  private static final int RESERVES = 2;

  @Override
  public List<End> run(
      Evaluator evaluator, Point start, Guidance guidance, SplittableRandom random) {
    LocalSolver solver = LocalSolvers.forRanking(evaluator, random);
    long last = evaluator.requests() + evaluationsToReserve(evaluator.domain());
    var request = new Request(guidance.radius(), false, iterate -> evaluator.requests() > last);
    return List.of(
        new End.Unlisted(End.Reason.NOT_VERIFIED, solver.descend(start, request).point()));
  }

  @Override
  public long evaluationsToReserve(Domain domain) {
    return RESERVES * Descent.usualEvaluations(domain);
  }
}
