package basins.internal.result;

import basins.internal.archive.WarmStart;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Estimate;
import basins.internal.evaluation.Sample;
import basins.internal.input.Names;
import basins.internal.input.Numerals;
import basins.internal.minima.set.Minimum;
import basins.internal.result.Note.Code;
import basins.internal.settings.RunSettings;
import basins.internal.source.FileProblem;
import basins.internal.state.BestPoint;
import basins.internal.state.SearchState;
import basins.internal.state.Tally;
import basins.internal.stopping.StopReason;
import basins.internal.stopping.Stopping;
import basins.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The sentences that go with a result: what was assumed, what failed, and what to raise. */
public final class Notes {

  /**
   * The sizes that the local solver's dense algebra is quick at, and the factor that is worth a
   * warning.
   */
  private static final int INTENDED_VARIABLES = 200;

  private static final int INTENDED_DISCRETE = 50;
  private static final int FAR_BEYOND = 2;

  /** A limit that is missed by this share of itself is not met in any useful sense. */
  private static final double SWAMPED = 0.01;

  private Notes() {}

  static List<Note> on(
      Problem problem, SearchState state, StopReason stop, Stopping stopping, BestPoint best) {
    List<Note> notes = new ArrayList<>();
    if (problem instanceof FileProblem file) {
      file.notes().forEach(text -> notes.add(new Note(Code.MODEL, text)));
    }
    missingBounds(state.domain, notes);
    notes.addAll(onSize(state.domain));
    RunSettings settings = state.settings;
    for (String key : settings.parameters().keySet()) {
      if (!key.startsWith(settings.method() + ".")) {
        notes.add(
            new Note(
                Code.UNUSED_PARAMETER,
                "The parameter "
                    + key
                    + " has no effect on the method "
                    + settings.method()
                    + "."));
      }
    }
    Tally tally = state.tally;
    warmStart(state, notes);
    if (state.domain.dimension() > 0 && stopping.hasSeenEveryPoint()) {
      notes.add(
          new Note(Code.EXHAUSTED, "Every point that the variables allow has been evaluated."));
    }
    failures(tally, notes);
    if (tally.isAllMalformed()) {
      notes.add(
          new Note(
              Code.UNREADABLE_ANSWERS,
              "No answer could be read. The program must print one number for each output that its file lists, in that"
                  + " order, and its logs to standard error. Where it fails, it should print nan or exit with an error."));
    }
    if (tally.best == null && tally.failures > 0) {
      return notes;
    }
    if (tally.unbounded) {
      notes.add(
          new Note(
              Code.UNBOUNDED,
              "The problem is apparently unbounded: the objective kept improving as a variable ran off to infinity. Add bounds or constraints."));
    }
    repeats(tally.estimate, state.domain, notes);
    swampedRows(problem, state, best, notes);
    walls(state, notes);
    unconfirmed(state, stop, best, notes);
    String limit =
        switch (stop) {
          case EVALUATIONS -> "--max-evals (now " + stopping.evaluationLimit() + ")";
          case TIME -> "--max-time (now " + settings.given().get("max-time") + ")";
          case CHAINS -> "--max-chains (now " + settings.maxChains() + ")";
          case RULE, TARGET, INTERRUPTED -> "";
        };
    if (!limit.isEmpty() && settings.stop() != RunSettings.Stop.NONE) {
      notes.add(
          new Note(
              Code.LIMIT,
              "A limit ended the run before the stopping rule did, so there may be more to find. To search longer, raise "
                  + limit
                  + "."));
    }
    return notes;
  }

  /** Said at the start too, as such a run may not get far. */
  public static List<Note> onSize(Domain domain) {
    boolean dense =
        !domain.traits().large() && domain.dimension() > FAR_BEYOND * INTENDED_VARIABLES;
    if (!dense && domain.discreteCount() <= FAR_BEYOND * INTENDED_DISCRETE) {
      return List.of();
    }
    return List.of(
        new Note(
            Code.LARGE_PROBLEM,
            String.format(
                Locale.ROOT,
                "The problem has %,d variables, %,d of them discrete. Basins is meant for up to about %d where there are constraints and no model file's derivatives, and %d discrete."
                    + " Its time for each step grows with the cube of their number, so set --max-time.",
                domain.dimension(),
                domain.discreteCount(),
                INTENDED_VARIABLES,
                INTENDED_DISCRETE)));
  }

  static Optional<Note> onConflict(ParetoFront front, StopReason stop) {
    if (front.entries().size() > 1) {
      return Optional.empty();
    }
    return Optional.of(
        new Note(
            Code.NO_CONFLICT,
            stop == StopReason.RULE
                ? "The objectives don't conflict: one point is the best that was found in all of them, so the front is that point."
                : "One point is the best that was found in all objectives. Either they don't conflict, or the run was too short."));
  }

  private static void walls(SearchState state, List<Note> notes) {
    List<Minimum> listed = state.minima.best(Integer.MAX_VALUE);
    long count = listed.stream().filter(minimum -> minimum.end().atWall()).count();
    if (count > 0) {
      String which =
          !listed.get(0).end().atWall()
              ? count + " of the other minima " + (count == 1 ? "lies" : "lie")
              : count == 1 ? "The best minimum lies" : count + " minima, the best among them, lie";
      notes.add(
          new Note(
              Code.HIDDEN_CONSTRAINT,
              which
                  + " on a hidden constraint: just beyond, the objective jumps up or the problem fails. Stating that limit as a constraint makes the search quicker and more exact."));
    }
  }

  private static void repeats(@Nullable Estimate estimate, Domain domain, List<Note> notes) {
    if (estimate != null && estimate.outliers() > 0) {
      notes.add(
          new Note(
              Code.OUTLIERS,
              String.format(
                  Locale.ROOT,
                  "%d of %d calls at the best point lay far from the others, and the best objective leaves them out."
                      + " With them the mean is %s. If such calls matter, return the mean of several.",
                  estimate.outliers(),
                  estimate.outliers() + estimate.repeats(),
                  Numerals.show(domain.orient(estimate.meanOfAll())))));
    }
    if (estimate != null && estimate.copied()) {
      notes.add(
          new Note(
              Code.REPEATED_DRAWS,
              "Calls at the best point gave the very same values again, as copies of one random generator do. They are then not independent, and the standard error is too small. Give each process a seed of its own."));
    }
    if (estimate != null) {
      notes.add(
          new Note(
              estimate.repeats() > 1 ? Code.MEAN_OF_REPEATS : Code.SINGLE_CALL,
              estimate.repeats() > 1
                  ? "The best objective is the mean of "
                      + estimate.repeats()
                      + " calls at that point, given with its standard error."
                  : "The run ended before the best point could be called again, so its objective is one call's and may be lucky."));
    }
  }

  private static void unconfirmed(
      SearchState state, StopReason stop, BestPoint best, List<Note> notes) {
    boolean expected =
        stop == StopReason.TARGET
            || state.tally.unbounded
            || state.settings.wantsFront()
            || !state.settings.polish();
    if (best.confirmed() || expected || Double.isInfinite(state.tally.incumbent())) {
      return;
    }
    notes.add(
        new Note(
            Code.UNCONFIRMED,
            "The best point could not be confirmed as a local minimum, so no minimum is marked global. Its search was"
                + " cut short, or it lies on a jump, in noise, or on a slope that levels off toward infinity."));
  }

  private static void swampedRows(
      Problem problem, SearchState state, BestPoint best, List<Note> notes) {
    Domain domain = state.domain;
    Sample sample = best.sample();
    for (int j = 0; sample != null && sample.feasible() && j < domain.rows(); j++) {
      boolean equality = j >= domain.inequalities();
      double miss = equality ? Math.abs(sample.c()[j]) : sample.c()[j];
      double limit = Math.abs(domain.limit(j));
      boolean missed = limit > 0 && miss > SWAMPED * limit;
      if (missed || j == best.swamped()) {
        notes.add(
            new Note(
                Code.LOOSE_TOLERANCE,
                "The tolerance "
                    + (equality ? "--eq-tol" : "--ineq-tol")
                    + " swamps the constraint "
                    + problem.constraints().get(domain.constraintOf(j)).name()
                    + (missed
                        ? ": the best point misses its limit of "
                            + domain.limit(j)
                            + " by "
                            + (float) miss
                            + ". Lower the tolerance, or scale the constraint."
                        : ", whose terms are tiny. Better points that meet it only within the tolerance were passed over.")));
      }
    }
  }

  private static void warmStart(SearchState state, List<Note> notes) {
    WarmStart warm = state.warm;
    if (warm.usable().size() + warm.outside() == 0) {
      return;
    }
    notes.add(
        new Note(
            Code.WARM_START,
            "The warm start gave "
                + warm.usable().size()
                + " evaluations"
                + (warm.outside() == 0
                    ? "."
                    : ", and "
                        + warm.outside()
                        + " more that lie outside the variables' bounds or values.")));
    Sample best = state.tally.best;
    Sample given = warm.best();
    if (best != null
        && given != null
        && best.f() == given.f()
        && Arrays.equals(best.x(), given.x())) {
      notes.add(
          new Note(
              Code.WARM_START_BEST,
              "The best point is one of the warm start's, which is trusted to describe this problem."));
    }
  }

  private static void failures(Tally tally, List<Note> notes) {
    String share =
        tally.best == null
            ? "All " + tally.failures + " points failed."
            : tally.failures + " of " + tally.evaluations + " points failed and were passed over.";
    for (int k = 0; k < tally.firstFailures.size(); k++) {
      notes.add(
          new Note(
              Code.FAILED_POINTS,
              (k == 0 ? share + " The first: " : "Another failure: ")
                  + tally.firstFailures.get(k).message()));
    }
  }

  private static void missingBounds(Domain domain, List<Note> notes) {
    List<String> names =
        IntStream.range(0, domain.dimension())
            .filter(i -> Double.isInfinite(domain.upper(i) - domain.lower(i)))
            .mapToObj(i -> domain.variable(i).name())
            .toList();
    if (names.isEmpty()) {
      return;
    }

    notes.add(
        new Note(
            Code.MISSING_BOUNDS,
            "A bound is missing for "
                + Names.listed(names)
                + ". Starts were assumed to lie within 1 to 10000 of zero or of the one bound; local search may go further."));
  }
}
