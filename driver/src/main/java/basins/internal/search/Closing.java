package basins.internal.search;

import basins.internal.chain.Opening.Kind;
import basins.internal.evaluation.Sample;
import basins.internal.methods.fit.Assessor;
import basins.internal.search.RunResult.StopReason;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The chains that measure the best point for the result, and the evaluations kept for them. */
final class Closing {
  /** They give a standard error of a tenth of the noise. */
  private static final int MOST_REPEATS = 100;

  /** Repeats take at most one part in so many of the limit, and an assessment one in the next. */
  private static final int REPEAT_PARTS = 10;

  private static final int ASSESSMENT_PARTS = 4;

  /** A chain of this kind at the best point, with this allowance. */
  record Order(Kind kind, long allowance) {}

  private final SearchState state;
  private final InFlight inFlight;
  private final long forRepeats;
  private final long forAssessment;

  /** Whether no chain has searched since the last one of each kind was planned. */
  private boolean repeated;

  private boolean assessed;

  Closing(SearchState state, InFlight inFlight, long limit) {
    this.state = state;
    this.inFlight = inFlight;
    forRepeats = state.domain.isStochastic() ? Math.min(MOST_REPEATS, limit / REPEAT_PARTS) : 0;
    long assessment = Assessor.evaluationsToReserve(state.domain);
    forAssessment = state.domain.isFit() && assessment <= limit / ASSESSMENT_PARTS ? assessment : 0;
  }

  /** The evaluations that other chains may not take. */
  long kept() {
    return state.tally.planned > 0 && state.tally.best == null ? 0 : forRepeats + forAssessment;
  }

  /** What is due now, given why the run stops and how many evaluations are not reserved. */
  @Nullable Order due(@Nullable StopReason stop, long left) {
    boolean closing = inFlight.size() == 0 && (stop != null || left <= kept());
    if (forAssessment > 0 && !assessed && left >= forAssessment && wantsAssessment(closing, left)) {
      assessed = true;
      return new Order(Kind.ASSESSMENT, forAssessment);
    }
    // The mean that made a point the best was partly luck, so the last evaluations measure it anew.
    if (closing && forRepeats > 0 && left > 0 && !repeated && stop != StopReason.TARGET) {
      repeated = true;
      return new Order(Kind.REPEAT, Math.min(left, forRepeats));
    }
    return null;
  }

  void tell(SearchState.Change change) {
    Kind kind = change.outcome().kind();
    boolean searched = kind != Kind.REPEAT && kind != Kind.ASSESSMENT;
    repeated &= !searched;
    assessed &= !searched || (inFlight.count(Kind.ASSESSMENT) > 0 && !change.newBest());
  }

  void save(Map<String, Double> memory) {
    memory.put("closing.repeated", repeated ? 1.0 : 0.0);
    memory.put("closing.assessed", assessed ? 1.0 : 0.0);
  }

  void restore(Map<String, Double> memory) {
    repeated = memory.getOrDefault("closing.repeated", 0.0) > 0;
    assessed = memory.getOrDefault("closing.assessed", 0.0) > 0;
  }

  /** A confirmed minimum is assessed at once, so that a run which is cut short has its errors. */
  private boolean wantsAssessment(boolean closing, long left) {
    boolean early =
        !closing
            && state.settings.target().isEmpty()
            && left >= kept() + forAssessment
            && inFlight.count(Kind.ASSESSMENT) == 0;
    if (!closing && !early) {
      return false;
    }
    BestPoint best = BestPoint.of(state);
    Sample point = best.sample();
    return point != null
        && point.feasible()
        && state.assessmentOf(point) == null
        && (closing || best.confirmed());
  }
}
