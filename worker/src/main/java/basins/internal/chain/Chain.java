package basins.internal.chain;

import basins.internal.algebra.sparse.TooMuchFill;
import basins.internal.chain.ChainOutcome.Fate;
import basins.internal.derivatives.JacobianCheck;
import basins.internal.descent.Footprint;
import basins.internal.descent.Link;
import basins.internal.evaluation.ChainEnded;
import basins.internal.evaluation.CountedPoints;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.evaluation.Repeats;
import basins.internal.evaluation.Sample;
import basins.internal.front.Harvest;
import basins.internal.input.BadInput;
import basins.internal.local.leastsquares.Assessor;
import basins.internal.local.trust.Infill;
import basins.internal.methods.Method;
import basins.internal.profile.Profiler;
import basins.internal.source.Failure;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Carries out one task. What a user's problem does wrong comes back in the outcome, so that Spark
 * never retries it.
 */
final class Chain {
  /** A stochastic search spends a tenth of its evaluations on the mean at its end, within these. */
  private static final int LEAST_REPEATS = 8;

  private static final int MOST_REPEATS = 64;

  private final Recipe recipe;
  private final Function<String, Method> methods;
  private final ChainTask task;
  private final Evaluator evaluator;
  private final @Nullable CountedPoints counted;
  private final SplittableRandom random;

  /** Null unless the job is part of a front. */
  private final @Nullable Harvest harvest;

  /** What it has found so far, as the evaluator may end it at any point. */
  private Supplier<Finding> finding = Finding.Repeated::new;

  private @Nullable Repeats repeats;

  Chain(
      Recipe recipe,
      Function<String, Method> methods,
      ChainTask task,
      Evaluator evaluator,
      @Nullable CountedPoints counted,
      @Nullable Harvest harvest) {
    this.harvest = harvest;
    this.recipe = recipe;
    this.methods = methods;
    this.task = task;
    this.evaluator = evaluator;
    this.counted = counted;
    random = Streams.search(recipe.seed(), task.index());
  }

  ChainOutcome run() {
    try {
      return outcome(perform(task.job()));
    } catch (ChainEnded ended) {
      return outcome(
          switch (ended.reason()) {
            case ALLOWANCE -> Fate.CUT;
            case TARGET -> Fate.TARGET;
            case OVERTAKEN -> Fate.OVERTAKEN;
            case UNBOUNDED -> Fate.UNBOUNDED;
            case HALTED -> Fate.HALTED;
          });
    } catch (CancellationException interrupted) {
      return outcome(Fate.HALTED);
    } catch (BadInput fatal) {
      return refused(fatal);
    } catch (TooMuchFill full) {
      return refused(Footprint.factorsRefusal(evaluator.domain()));
    } catch (OutOfMemoryError full) {
      if (!Footprint.isLarge(evaluator.domain())) {
        throw full;
      }
      return refused(Footprint.refusal(evaluator.domain()));
    }
  }

  private Fate perform(Job job) {
    if (job instanceof Job.Search order) {
      var search = new ChainSearch(recipe, order, methods.apply(order.method()), evaluator, random);
      finding = search::finding;
      return evaluator.domain().traits().stochastic()
          ? searchAndRepeat(search, order.guidance().incumbent())
          : search.run(task.index() == 0);
    }
    if (job instanceof Job.Link link) {
      finding = () -> new Finding.Linked(List.of());
      var linked = new Finding.Linked(Link.join(evaluator, link.end(), link.others(), random));
      finding = () -> linked;
    } else if (job instanceof Job.Assess assess) {
      finding = () -> new Finding.Assessed(null);
      Point point = evaluator.evaluate(assess.x());
      var assessed =
          new Finding.Assessed(point.isMeasured() ? Assessor.at(evaluator, point) : null);
      finding = () -> assessed;
    } else if (job instanceof Job.Profiling profiling) {
      var profiler = new Profiler(evaluator, profiling.terms());
      finding = () -> new Finding.Profiled(profiler.profile());
      profiler.run(random);
    } else if (job instanceof Job.Trials trials) {
      evaluator.evaluateAll(trials.points().stream().map(evaluator::newPoint).toList());
    } else if (job instanceof Job.Modelling order) {
      new Infill(evaluator, order.places(), random).run(order.centre(), order.radius());
    } else if (job instanceof Job.Check check) {
      JacobianCheck.near(evaluator, evaluator.newPoint(check.x()), recipe.problem(), random);
    } else if (job instanceof Job.Subproblem subproblem) {
      new ChainSubproblem(subproblem, evaluator, random).run();
    } else if (job instanceof Job.Repeat repeat) {
      repeats = new Repeats(evaluator, evaluator.newPoint(repeat.x()));
      repeats.race(task.allowance(), Double.POSITIVE_INFINITY);
    }
    return Fate.FINISHED;
  }

  /** Keeps evaluations back for the mean at the point where the search ends, even if it is cut. */
  private Fate searchAndRepeat(ChainSearch search, double incumbent) {
    evaluator.holdBack(Math.min(task.allowance() / 2, repeatsAfter(task.allowance())));
    Fate fate = Fate.CUT;
    try {
      fate = search.run(task.index() == 0);
    } catch (ChainEnded ended) {
      if (ended.reason() != ChainEnded.Reason.ALLOWANCE) {
        throw ended;
      }
    }
    evaluator.holdBack(0);
    if (fate != Fate.SKIPPED && !evaluator.favourite().failed()) {
      search.favourItsEnd();
      Repeats fresh = new Repeats(evaluator, evaluator.favourite());
      repeats = fresh;
      fresh.race(Math.min(evaluator.remaining(), repeatsAfter(evaluator.evaluations())), incumbent);
      search.remeasureItsEnd(fresh.mean());
    }
    return fate;
  }

  private static long repeatsAfter(long evaluations) {
    return Math.max(LEAST_REPEATS, Math.min(MOST_REPEATS, evaluations / 10));
  }

  private ChainOutcome refused(BadInput cause) {
    return outcome(Fate.FATAL)
        .with(Fate.FATAL, new Failure(Failure.Code.ERROR, String.valueOf(cause.getMessage())));
  }

  private ChainOutcome outcome(Fate fate) {
    Repeats measured =
        evaluator.domain().traits().stochastic() && repeats == null
            ? new Repeats(evaluator, evaluator.favourite())
            : repeats;
    Sample best = measured == null ? Sample.of(evaluator.best()) : measured.mean();
    var cost =
        new ChainOutcome.Cost(
            evaluator.evaluations(),
            evaluator.jacobians().count(),
            evaluator.failures(),
            evaluator.evaluationsToTarget(),
            harvest == null ? evaluator.trace() : List.of(),
            counted == null ? List.of() : counted.items());
    return new ChainOutcome(
        task.index(),
        fate,
        harvest == null ? finding.get() : new Finding.Harvested(harvest.points()),
        cost,
        harvest != null ? harvest.best() : best.toPoint().failed() ? null : best,
        measured == null ? null : measured.estimate(),
        evaluator.hasVaried(),
        evaluator.firstFailure(),
        evaluator.log().entries());
  }
}
