package basins.internal.chain;

import basins.internal.algebra.Vectors;
import basins.internal.chain.ChainOutcome.Fate;
import basins.internal.evaluation.Bill;
import basins.internal.evaluation.ChainEnded;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.evaluation.Repeats;
import basins.internal.evaluation.Sample;
import basins.internal.input.BadInput;
import basins.internal.methods.End;
import basins.internal.methods.Guidance;
import basins.internal.methods.Method;
import basins.internal.methods.fit.Assessment;
import basins.internal.methods.fit.Assessor;
import basins.internal.methods.fit.FitDescent;
import basins.internal.methods.sqp.Footprint;
import basins.internal.methods.sqp.SqpMethod;
import basins.internal.minima.EndPoint;
import basins.internal.source.ExternalProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries out one task: probes the start, skips or searches, and polishes the end points. */
final class Chain {
  static final Method POLISH = new FitDescent(new SqpMethod());

  /** Enough to find a start where a tenth of the box is defined, nine times in ten. */
  private static final int START_ATTEMPTS = 20;

  /** Answers that can't be read are seldom better elsewhere. */
  private static final int UNREADABLE_ATTEMPTS = 2;

  /** Unpolished end points stop short of their minimum, so they are merged this generously. */
  private static final double UNPOLISHED_SPREAD = 0.05;

  /** The papers count values as equal within this share; the second figure serves near zero. */
  private static final double UNPOLISHED_PRECISION = 1e-4;

  private static final double UNPOLISHED_FLOOR = 1e-12;

  /** A stochastic chain spends one part in so many on its end, within the next two counts. */
  private static final int REPEAT_PARTS = 10;

  private static final int LEAST_REPEATS = 8;
  private static final int MOST_REPEATS = 64;

  private final Recipe recipe;
  private final Method method;
  private final ChainTask task;
  private final Guidance guidance;
  private final Evaluator evaluator;
  private final @Nullable Bill bill;
  private final SplittableRandom random;
  private final List<EndPoint> ends = new ArrayList<>();
  private final List<Integer> reached = new ArrayList<>();
  private double[] origin;
  private @Nullable Repeats repeats;
  private @Nullable Assessment assessment;

  Chain(Recipe recipe, Method method, ChainTask task, Evaluator evaluator, @Nullable Bill bill) {
    this.recipe = recipe;
    this.method = method;
    this.task = task;
    this.evaluator = evaluator;
    this.bill = bill;
    guidance = task.opening().guidance();
    random = Streams.search(recipe.seed(), task.index());
    origin = task.opening().start();
  }

  /** What a user's problem does wrong comes back in the outcome, so that Spark never retries it. */
  ChainOutcome run() {
    try {
      if (task.opening().kind() == Opening.Kind.ASSESSMENT) {
        Point point = evaluator.evaluate(origin);
        assessment = point.isMeasured() ? Assessor.at(evaluator, point) : null;
        return outcome(Fate.FINISHED);
      }
      return outcome(evaluator.domain().isStochastic() ? searchAndRepeat() : search());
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
    } catch (OutOfMemoryError full) {
      if (!Footprint.isLarge(evaluator.domain())) {
        throw full;
      }
      return refused(Footprint.refusal(evaluator.domain()));
    }
  }

  private ChainOutcome refused(BadInput cause) {
    return outcome(Fate.FATAL).with(Fate.FATAL, cause.getMessage());
  }

  private ChainOutcome outcome(Fate fate) {
    Repeats measured =
        evaluator.domain().isStochastic() && repeats == null
            ? new Repeats(evaluator, evaluator.favourite())
            : repeats;
    Sample best = measured == null ? Sample.of(evaluator.best()) : measured.mean();
    return new ChainOutcome(
        task.index(),
        task.opening().kind(),
        fate,
        origin,
        new ChainOutcome.Cost(
            evaluator.evaluations(),
            evaluator.failures(),
            evaluator.evaluationsToTarget(),
            evaluator.trace(),
            bill == null ? List.of() : bill.items()),
        best.toPoint().failed() ? null : best,
        measured == null ? null : measured.estimate(),
        assessment,
        evaluator.hasVaried(),
        List.copyOf(ends),
        List.copyOf(reached),
        evaluator.firstFailure());
  }

  /** Keeps evaluations back for the mean at the point where the search ends, even if it is cut. */
  private Fate searchAndRepeat() {
    if (task.opening().kind() == Opening.Kind.REPEAT) {
      Point unseen = evaluator.newPoint();
      System.arraycopy(origin, 0, unseen.x, 0, origin.length);
      repeats = new Repeats(evaluator, unseen);
      repeats.race(task.allowance(), Double.POSITIVE_INFINITY);
      return Fate.FINISHED;
    }
    evaluator.holdBack(Math.min(task.allowance() / 2, repeatsAfter(task.allowance())));
    Fate fate = Fate.CUT;
    try {
      fate = search();
    } catch (ChainEnded ended) {
      if (ended.reason() != ChainEnded.Reason.ALLOWANCE) {
        throw ended;
      }
    }
    evaluator.holdBack(0);
    if (fate != Fate.SKIPPED && !evaluator.favourite().failed()) {
      if (ends.size() == 1) {
        evaluator.favour(ends.get(0).point().toPoint());
      }
      Repeats fresh = new Repeats(evaluator, evaluator.favourite());
      repeats = fresh;
      fresh.race(
          Math.min(evaluator.remaining(), repeatsAfter(evaluator.evaluations())),
          guidance.incumbent());
      if (ends.size() == 1 && fresh.mean().feasible()) {
        ends.set(0, ends.get(0).at(fresh.mean()));
      }
    }
    return fate;
  }

  private static long repeatsAfter(long evaluations) {
    return Math.max(LEAST_REPEATS, Math.min(MOST_REPEATS, evaluations / REPEAT_PARTS));
  }

  private Fate search() {
    if (recipe.polish() || !method.endsRoughly()) {
      Footprint.require(evaluator.domain());
    }
    evaluator.rescale(task.opening().floors());
    Point start = definedStart();
    if (start.failed()) {
      return Fate.FINISHED;
    }
    origin = start.x.clone();
    if (recipe.skipsStarts()
        && task.opening().kind() == Opening.Kind.SAMPLED
        && !guidance.known().isEmpty()
        && random.nextDouble()
            >= Attraction.chanceOutside(evaluator, start, guidance.known().get(0))) {
      return Fate.SKIPPED;
    }
    double startObjective = start.f;
    List<End> found = method.run(evaluator, start, guidance, random);
    found.forEach(this::keep);
    if (found.contains(new End.Poor())) {
      return Fate.POOR;
    }
    return found.contains(new End.Unsuited())
            || (task.opening().kind() == Opening.Kind.SAMPLED && isOnLevelOf(startObjective))
        ? Fate.UNRESPONSIVE
        : Fate.FINISHED;
  }

  /** Whether every end is on level ground at this objective. */
  private boolean isOnLevelOf(double objective) {
    Stream<Boolean> confirmed =
        ends.stream()
            .map(
                end ->
                    end.shape() == EndPoint.Shape.LEVEL
                        && Math.abs(end.point().f() - objective) <= end.precision());
    Stream<Boolean> known =
        guidance.known().stream()
            .filter(minimum -> reached.contains(minimum.id()))
            .map(
                end ->
                    end.shape() == EndPoint.Shape.LEVEL
                        && Math.abs(end.f() - objective) <= end.precision());
    return ends.size() + reached.size() > 0
        && Stream.concat(confirmed, known).allMatch(level -> level);
  }

  /** The task's start, or where that fails, one nearer to its retreat or another sample. */
  private Point definedStart() {
    Point start = evaluator.newPoint();
    System.arraycopy(origin, 0, start.x, 0, origin.length);
    method.anticipate(evaluator, start);
    evaluator.evaluate(start);
    var approach = new Approach(evaluator);
    for (int attempt = 1;
        (evaluator.domain().isWorthModels() ? !start.isMeasured() : start.failed())
            && start.x.length > 0
            && attempt < (isUnreadable() ? UNREADABLE_ATTEMPTS : START_ATTEMPTS);
        attempt++) {
      approach.consider(start);
      // By now, samples have cost as much as a step would.
      if (approach.isGuided() && attempt > Math.min(start.x.length, START_ATTEMPTS / 2)) {
        return approach.run();
      }
      if (task.opening().retreat().length > 0) {
        Vectors.addTo(start.x, 0.5, Vectors.difference(task.opening().retreat(), start.x));
      } else {
        evaluator.box().sample(random, start.x);
      }
      evaluator.evaluate(start);
    }
    return start;
  }

  private boolean isUnreadable() {
    return Double.isInfinite(guidance.incumbent())
        && ExternalProblem.isMalformed(evaluator.firstFailure());
  }

  private void keep(End end) {
    if (end instanceof End.Known known) {
      reached.add(known.id());
    } else if (end instanceof End.Confirmed confirmed) {
      ends.add(confirmed.minimum());
    } else if (end instanceof End.Rough rough) {
      if (recipe.polish()) {
        // A larger evolution may yet do better, so pinning this end down without differences can
        // wait.
        boolean interim =
            task.opening().kind() == Opening.Kind.EVOLUTION && !guidance.wantsEveryEnd();
        POLISH
            .run(
                evaluator,
                rough.point().copy(),
                interim ? guidance.forInterimPolish() : guidance.forPolish(),
                random)
            .forEach(this::keep);
      } else {
        keepUnpolished(rough.point().feasible ? rough.point() : evaluator.best());
      }
    }
  }

  private void keepUnpolished(Point end) {
    if (end.feasible) {
      double precision = UNPOLISHED_PRECISION * Math.abs(end.f) + UNPOLISHED_FLOOR;
      ends.add(EndPoint.isolated(Sample.of(end), UNPOLISHED_SPREAD, precision));
    }
  }
}
