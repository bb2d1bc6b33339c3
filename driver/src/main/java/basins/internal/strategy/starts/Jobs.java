package basins.internal.strategy.starts;

import basins.internal.chain.Job;
import basins.internal.chain.Job.Origin;
import basins.internal.chain.MethodRegistry;
import basins.internal.evaluation.Box;
import basins.internal.evaluation.Geometry;
import basins.internal.evaluation.Sample;
import basins.internal.evaluation.Traits;
import basins.internal.goal.Goal;
import basins.internal.methods.Guidance;
import basins.internal.minima.Interest;
import basins.internal.minima.KnownMinima;
import basins.internal.minima.KnownMinimum;
import basins.internal.minima.set.Minimum;
import basins.internal.state.SearchState;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a start into a search: which minima its chain is told of, and how boldly it sets off. */
public final class Jobs {
  /** A descent ends at one of the minima around its start, or at one of the deepest. */
  private static final int NEAREST_KNOWN = 6;

  private static final int BEST_KNOWN = 3;

  /** The first σ of CMA-ES as a share of each range, so that it sees the whole box. */
  private static final double WIDE_SIGMA = 0.2;

  /** A start on top of a known minimum must still be able to move. */
  private static final double LEAST_RADIUS = 1e-3;

  /** A first step stays in its basin if it goes less than half the way to the nearest minimum. */
  private static final double SHARE_OF_GAP = 0.4;

  private final SearchState state;
  private final Goal goal;
  private final String descent;
  private final boolean early;
  private final boolean onlyTheBest;

  public Jobs(SearchState state) {
    this.state = state;
    goal = state.goal;
    boolean auto = state.settings.isAuto();
    Traits traits = state.domain.traits();
    // Only exact descents tell every minimum from its neighbours.
    descent =
        auto && (goal.interest() != Interest.EVERY_END || traits.stochastic())
            ? MethodRegistry.DESCENT
            : MethodRegistry.SQP;
    // Newton's steps aim as well at a root beside a known one. Case: roots_crowded.
    early = auto && !(goal.wantsSeveral() && traits.constrained());
    onlyTheBest = auto && !goal.wantsSeveral() && state.hasSmallBudget();
  }

  /** Whether the budget is so small that ends of models go unverified, but for the best point. */
  public boolean verifiesOnlyTheBest() {
    return onlyTheBest;
  }

  public Job.Search search(Origin origin, String method, Job.Start start) {
    return descent(origin, method, start, null);
  }

  public Job.Search descent(Origin origin, Job.Start start) {
    return descent(origin, descent, start, null);
  }

  /** A descent from a perturbed {@code parent}, which it must get as low as. */
  public Job.Search hop(Job.Start start, Sample parent) {
    return descent(Origin.GUIDED, descent, start, parent);
  }

  public Job.Search escape(Job.Start best) {
    return search(Origin.GUIDED, MethodRegistry.ESCAPE, best);
  }

  /** A search that makes its own way, and leaves the verification of its end to a refinement. */
  public Job.Search roam(String method, Job.Start start, int effort, @Nullable Box span) {
    Guidance guidance = wide(KnownMinima.NONE, Interest.NO_END, effort, span);
    return new Job.Search(Origin.GUIDED, "", method, start, guidance);
  }

  /** CMA-ES or differential evolution over the whole box. */
  public Job.Search evolution(Origin origin, String method, Job.Start start, int effort) {
    Guidance guidance = wide(known(start.x()), goal.interest(), effort, null);
    return new Job.Search(origin, "", method, start, guidance);
  }

  /** The polish of the best point. With no minimum to be mistaken for, it runs to its end. */
  public Job.Search refinement(Sample best) {
    return new Job.Search(
        Origin.BEST,
        "",
        descent,
        new Job.Start(best.x(), state.scales()),
        Guidance.alone(Guidance.POLISH_RADIUS));
  }

  private Job.Search descent(
      Origin origin, String method, Job.Start start, @Nullable Sample parent) {
    KnownMinima known = known(start.x());
    double cutoff = parent != null && parent.feasible() ? parent.f() : Double.POSITIVE_INFINITY;
    double radius =
        goal.firstStep(origin == Origin.GUIDED, () -> basinRadius(start.x(), known.minima()));
    var guidance =
        new Guidance(
            known,
            onlyTheBest ? Interest.CHEAP_ENDS : goal.interest(),
            state.tally.incumbent(),
            cutoff,
            radius,
            1);
    return new Job.Search(origin, "", method, start, guidance);
  }

  private Guidance wide(KnownMinima known, Interest interest, int effort, @Nullable Box span) {
    return new Guidance(
        known,
        interest,
        state.tally.incumbent(),
        Double.POSITIVE_INFINITY,
        WIDE_SIGMA,
        effort,
        span);
  }

  private KnownMinima known(double[] start) {
    List<Minimum> minima = new ArrayList<>(state.minima.nearest(start, NEAREST_KNOWN));
    for (Minimum good : state.minima.best(BEST_KNOWN)) {
      if (minima.stream().noneMatch(minimum -> minimum.id() == good.id())) {
        minima.add(good);
      }
    }
    boolean byLevel = !goal.wantsSeveral() && !state.affordsCourtesyLink();
    return new KnownMinima(minima.stream().map(Minimum::known).toList(), early, byLevel);
  }

  /**
   * From the way to the nearest known minimum, and the spacing of the nearest three. Case:
   * roots_crowded.
   */
  private double basinRadius(double[] start, List<KnownMinimum> known) {
    Geometry geometry = state.domain.geometry();
    double gap = known.isEmpty() ? 1 : geometry.normalizedDistance(start, known.get(0).x());
    double spacing = KnownMinimum.spacing(known.subList(0, Math.min(3, known.size())), geometry);
    return Math.min(
        SHARE_OF_GAP * spacing,
        Math.max(LEAST_RADIUS, Math.min(Goal.LOCAL_STEP, SHARE_OF_GAP * gap)));
  }
}
