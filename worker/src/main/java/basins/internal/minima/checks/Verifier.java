package basins.internal.minima.checks;

import static basins.internal.local.LocalSolver.EndKind.APPROXIMATE;
import static basins.internal.local.LocalSolver.EndKind.EXACT;
import static basins.internal.local.LocalSolver.EndKind.FIT;

import basins.internal.derivatives.FeatureWidths;
import basins.internal.evaluation.ChainLog;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Objectives;
import basins.internal.evaluation.Point;
import basins.internal.local.Ending;
import basins.internal.local.LocalSolver;
import basins.internal.local.Request;
import basins.internal.methods.Guidance;
import basins.internal.minima.End;
import basins.internal.minima.EndPoint;
import basins.internal.minima.KnownMinimum;
import basins.internal.minima.MinimumMatcher;
import basins.internal.minima.checks.Check.Result;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/** Decides whether the end of a descent is a minimum, by a list of named checks, and says why. */
public final class Verifier {
  /** A descent goes on from a lower point at most so often. */
  private static final int MOST_PASSES = 8;

  /** Its first step then, as a share of each range. */
  private static final double ONWARD_RADIUS = 0.1;

  /** The ends that a check is for. */
  private enum Ends {
    FIT,
    APPROXIMATE,
    SMALL,
    KINK,
    LARGE;

    static Ends of(Subject subject) {
      return switch (subject.solver().endKind()) {
        case FIT -> FIT;
        case KINK -> KINK;
        case APPROXIMATE -> APPROXIMATE;
        case EXACT -> subject.evaluator().domain().traits().large() ? LARGE : SMALL;
      };
    }
  }

  private record Step(String name, Check check, Set<Ends> ends) {
    Step(String name, Check check, Ends... ends) {
      this(name, check, Set.of(ends));
    }
  }

  /** In order. An end that passes all of those for its kind is a minimum. */
  private static final List<Step> CHECKS =
      List.of(
          new Step("known", Verifier::isKnown, Ends.SMALL, Ends.KINK, Ends.LARGE, Ends.FIT),
          new Step("fit", new FitCheck(), Ends.FIT),
          new Step(
              "finished",
              Verifier::isFinished,
              Ends.SMALL,
              Ends.KINK,
              Ends.LARGE,
              Ends.APPROXIMATE),
          new Step("plateau", PlateauCheck::withoutSlope, Ends.SMALL),
          new Step("scale", ScaleCheck::apply, Ends.SMALL),
          new Step("width", Verifier::isResolved, Ends.SMALL),
          new Step("second-order", SecondOrderCheck::apply, Ends.SMALL, Ends.LARGE),
          new Step("restarts", unlessProved(RestartCheck::apply), Ends.SMALL),
          new Step("restarts", unlessProved(LevelRestartCheck::apply), Ends.LARGE, Ends.KINK),
          new Step("model-restarts", new ModelRestartCheck(), Ends.APPROXIMATE),
          new Step("level-ground", PlateauCheck::levelGround, Ends.SMALL),
          new Step("precision", new PrecisionCheck(), Ends.SMALL, Ends.KINK, Ends.LARGE),
          new Step("equalities", EqualityCheck::apply, Ends.SMALL, Ends.LARGE),
          new Step("lower-nearby", new LowerNearbyCheck(), Ends.SMALL, Ends.KINK),
          new Step("kink", KinkCheck::apply, Ends.SMALL, Ends.KINK),
          new Step("wall", WallCheck::apply, Ends.SMALL, Ends.KINK, Ends.APPROXIMATE));

  /** The descent whose end is in question, which began at {@code start}. */
  public record Subject(
      Evaluator evaluator,
      LocalSolver solver,
      Point start,
      MinimumMatcher matcher,
      Guidance guidance,
      SplittableRandom random) {}

  private enum Said {
    PASSED,
    CONTINUES,
    KNOWN
  }

  private Verifier() {}

  public static End verify(Subject subject, Ending first) {
    Ending ending = first;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      Result result = runChecks(subject, ending);
      if (result instanceof Result.Decide decided) {
        return decided.end();
      }
      Ending next =
          subject
              .solver()
              .descend(((Result.Continue) result).from(), Request.within(ONWARD_RADIUS));
      subject
          .evaluator()
          .log()
          .add(ChainLog.Event.STOP, subject.solver().name(), next.status(), next.point());
      ending = next;
    }
    return new End.Unlisted(End.Reason.UNFINISHED, ending.point());
  }

  private static Result runChecks(Subject subject, Ending ending) {
    var candidate = new Candidate(subject, ending, ending.tied(), null);
    for (Step step : CHECKS) {
      if (step.ends().contains(Ends.of(subject))) {
        Result result = step.check().apply(candidate);
        subject.evaluator().log().add(ChainLog.Event.CHECK, step.name(), said(result), null);
        if (result instanceof Result.Establish found) {
          candidate = new Candidate(subject, found.latest(), ending.tied(), found.minimum());
        } else if (!(result instanceof Result.Pass)) {
          return result;
        }
      }
    }
    return new Result.Decide(new End.Verified(withMultipliers(candidate)));
  }

  /** They mean something only where the slopes alone hold the point. */
  private static EndPoint withMultipliers(Candidate candidate) {
    EndPoint end = candidate.established();
    Ending.Status status = candidate.ending().status();
    boolean held =
        (status == Ending.Status.STATIONARY || status == Ending.Status.VERTEX) && !end.atWall();
    return held ? end.withMultipliers(candidate.ending().multipliers()) : end;
  }

  private static Enum<?> said(Result result) {
    if (result instanceof Result.Decide decided) {
      return decided.end() instanceof End.Unlisted unlisted ? unlisted.reason() : Said.KNOWN;
    }
    return result instanceof Result.Continue ? Said.CONTINUES : Said.PASSED;
  }

  private static Check unlessProved(Check check) {
    return candidate -> candidate.minimum() == null ? check.apply(candidate) : Result.PASS;
  }

  private static Result isKnown(Candidate candidate) {
    KnownMinimum known = candidate.matcher().reached(candidate.ending());
    return known == null ? Result.PASS : Result.known(known);
  }

  private static Result isResolved(Candidate candidate) {
    return FeatureWidths.adopt(candidate.evaluator(), candidate.point())
        ? new Result.Continue(candidate.point())
        : Result.PASS;
  }

  private static Result isFinished(Candidate candidate) {
    Ending.Status status = candidate.ending().status();
    Point point = candidate.point();
    if (status == Ending.Status.UNFINISHED || point.failed()) {
      return Result.reject(End.Reason.UNFINISHED, point);
    }
    if (status == Ending.Status.BLOCKED) {
      return Result.reject(End.Reason.BLOCKED, point);
    }
    boolean aboveCutoff =
        candidate.solver().endKind() == EXACT
            && Objectives.isWorse(point.f, candidate.subject().guidance().cutoff());
    return status == Ending.Status.STOPPED || aboveCutoff
        ? Result.reject(End.Reason.OUTCLASSED, point)
        : Result.PASS;
  }
}
