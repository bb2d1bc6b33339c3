package basins.internal.descent;

import basins.internal.evaluation.ChainLog;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.evaluation.Traits;
import basins.internal.local.Ending;
import basins.internal.local.Iterate;
import basins.internal.local.LocalSolver;
import basins.internal.local.Request;
import basins.internal.local.sqp.Sqp;
import basins.internal.methods.Guidance;
import basins.internal.methods.Method;
import basins.internal.minima.End;
import basins.internal.minima.Interest;
import basins.internal.minima.KnownMinimum;
import basins.internal.minima.MinimumMatcher;
import basins.internal.minima.checks.Verifier;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One descent: the {@link LocalSolvers} take turns until the {@link MinimumMatcher} knows the end
 * or the {@link Verifier} lists it, or no solver is left.
 */
public final class Descent implements Method {
  /**
   * Few descents take more than 40 iterations and 5 for each discrete variable, checks included.
   */
  private static final long USUAL_ITERATIONS = 40;

  private static final long ITERATIONS_PER_DISCRETE = 5;

  /**
   * A large problem's derivatives cost no evaluation, but it takes about so many times the
   * iterations.
   */
  private static final int LARGE_EVALUATIONS = 100;

  private enum Said {
    START
  }

  /** When regression models take the place of differences, on a problem that is worth them. */
  public enum Models {
    /** Ends are then always exact, at any cost. */
    NEVER,
    IF_ROUGH,
    AT_ONCE
  }

  private final Models allowed;

  public Descent(Models allowed) {
    this.allowed = allowed;
  }

  /** What few descents exceed, at a gradient and two trial points for each iteration. */
  public static long usualEvaluations(Domain domain) {
    return (USUAL_ITERATIONS + ITERATIONS_PER_DISCRETE * domain.discreteCount())
        * (domain.traits().large() && domain.traits().exact()
            ? LARGE_EVALUATIONS + domain.discreteCount()
            : domain.dimension() + 2);
  }

  @Override
  public List<End> run(
      Evaluator evaluator, Point start, Guidance guidance, SplittableRandom random) {
    var matcher = new MinimumMatcher(evaluator, guidance.known(), random.nextDouble());
    Models models = models(evaluator.domain().traits(), guidance);
    var situation = new Situation(evaluator, guidance, random, models, start, null);
    End end = new End.Unlisted(End.Reason.UNSUITED, start);
    for (LocalSolvers.Row row : LocalSolvers.TABLE) {
      if (row.when().test(situation)) {
        LocalSolver solver = row.solver().apply(situation);
        var monitor =
            new Monitor(matcher, row.costly() ? guidance.worthwhileBelow() : guidance.cutoff());
        // While the models have not had their turn, they take over when differences fail.
        boolean yields =
            situation.hasModels()
                && situation.isOpen()
                && solver.endKind() == LocalSolver.EndKind.EXACT;
        Ending ending =
            descend(solver, situation, new Request(situation.radius(), yields, monitor));
        if (monitor.heading != null) {
          return List.of(new End.Known(monitor.heading.id()));
        }
        if (ending.status() == Ending.Status.ROUGH) {
          // Jumps pass for narrow features, which would hold their variables still.
          evaluator.rescale(evaluator.geometry().scales().elsewhere());
        }
        boolean stuck = ending.status() == Ending.Status.STALLED;
        end =
            yields && (stuck || ending.status() == Ending.Status.ROUGH)
                ? new End.Unlisted(stuck ? End.Reason.STALLED : End.Reason.ROUGH, ending.point())
                : Verifier.verify(
                    new Verifier.Subject(
                        evaluator, solver, situation.point(), matcher, guidance, random),
                    ending);
        if (!(end instanceof End.Unlisted unlisted)) {
          break;
        }
        situation =
            situation.after(
                new Situation.Turn(solver, ending, unlisted.reason()), unlisted.point());
      }
    }
    return List.of(end);
  }

  @Override
  public long evaluationsToReserve(Domain domain) {
    return usualEvaluations(domain);
  }

  @Override
  public void anticipate(Evaluator evaluator, Point start) {
    if (evaluator.batchSize() > 1 && !evaluator.domain().traits().fit()) {
      // The first differences draw no random number.
      new Sqp(evaluator, new SplittableRandom(0)).derivatives().anticipate(start);
    }
  }

  /** A descent value by value takes too long over a count to suit a small budget. Case: counts. */
  private Models models(Traits traits, Guidance guidance) {
    if (allowed == Models.NEVER || !traits.modelled()) {
      return Models.NEVER;
    }
    boolean hurried =
        (traits.counts() || traits.allDiscrete()) && guidance.interest() == Interest.CHEAP_ENDS;
    return traits.stochastic() || hurried ? Models.AT_ONCE : allowed;
  }

  private static Ending descend(LocalSolver solver, Situation situation, Request request) {
    ChainLog log = situation.evaluator().log();
    Situation.Turn last = situation.last();
    log.add(
        ChainLog.Event.SOLVER,
        solver.name(),
        last == null ? Said.START : last.reason(),
        situation.point());
    Ending ending = solver.descend(situation.point(), request);
    log.add(ChainLog.Event.STOP, solver.name(), ending.status(), ending.point());
    return ending;
  }

  /** Ends a descent that heads for a known minimum, or that will stay above the cutoff. */
  private static final class Monitor implements Predicate<Iterate> {
    private final MinimumMatcher matcher;
    private final double cutoff;
    private @Nullable KnownMinimum heading;

    Monitor(MinimumMatcher matcher, double cutoff) {
      this.matcher = matcher;
      this.cutoff = cutoff;
    }

    @Override
    public boolean test(Iterate iterate) {
      heading = matcher.attracting(iterate);
      return heading != null || iterate.staysAbove(cutoff);
    }
  }
}
