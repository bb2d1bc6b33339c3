package basins.internal.output;

import basins.internal.evaluation.Estimate;
import basins.internal.result.Fit;
import basins.internal.result.ParetoFront;
import basins.internal.result.RunResult;
import basins.internal.result.RunResult.ConstraintRange;
import basins.internal.result.RunResult.Optimum;
import basins.internal.result.RunResult.Solution;
import basins.internal.settings.Find;
import basins.internal.stopping.StopRule;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;

/** A result as a short table for people. */
public final class ResultText {
  private static final int DIGITS = 10;
  private static final int COLUMN_DIGITS = 6;
  private static final int MULTIPLIER_DIGITS = 5;
  private static final int MOST_COORDINATES = 6;
  private static final int FEW_ROWS = 10;
  private static final int MANY_ROWS = 100;

  private ResultText() {}

  public static String of(RunResult result, Find find) {
    StringBuilder text = new StringBuilder();
    Solution best = result.best();
    ParetoFront front = result.foundFront();
    text.append(TextTable.printable(result.subject().problem()))
        .append(": ")
        .append(front != null ? FrontText.headline(front) : headline(result))
        .append('\n');
    if (front != null) {
      text.append(FrontText.table(front, result.subject().variables()));
    } else if (best != null) {
      text.append(point(result, best));
      if (result.status() == RunResult.Status.INFEASIBLE) {
        text.append("\nViolated constraints:\n").append(violated(result, best));
      }
    }
    if (best != null && result.multipliers().length > 0) {
      text.append(active(result, best));
    }
    if (!result.minima().isEmpty()) {
      text.append('\n').append(optima(result, find));
    }
    text.append("\nStopped because ").append(reason(result)).append(".\n");
    String evidence = evidence(result, find);
    text.append(evidence.isEmpty() ? "" : evidence + "\n");
    text.append(effort(result.effort(), result.subject().method()));
    result
        .noteTexts()
        .forEach(note -> text.append("Note: ").append(TextTable.printable(note)).append('\n'));
    return text.toString();
  }

  /** Why the run ended, as a clause that follows "because". */
  public static String reason(RunResult result) {
    return switch (result.stop()) {
      case RULE ->
          result.unbounded()
              ? "the objective is apparently unbounded"
              : result.status() == RunResult.Status.FEASIBLE
                  ? (result.front() != null
                      ? "the front's hypervolume no longer grew"
                      : "the stopping rule was met")
                  : "no feasible point is left to find";
      case EVALUATIONS ->
          result.effort().evaluations() < result.effort().evaluationLimit() && result.best() == null
              ? "every point failed"
              : "the limit on evaluations was reached";
      case TIME -> "the time limit was reached";
      case CHAINS -> "the limit on chains was reached";
      case TARGET ->
          "the target was met, after " + result.effort().evaluationsToTarget() + " evaluations";
      case INTERRUPTED -> "the run was interrupted";
    };
  }

  /** What the random starts support, as a sentence; empty if that is nothing. */
  public static String evidence(RunResult result, Find find) {
    RunResult.Assurance assurance = result.assurance();
    if (assurance == null || !assurance.confirmed() || assurance.starts() == 0) {
      return "";
    }
    String kind = result.subject().maximizes() ? "maximum" : "minimum";
    return "Of "
        + Figures.count(assurance.starts(), "random start", "random starts")
        + (result.effort().skipped() > 0
            ? " that were not skipped and reached a "
            : " that reached a ")
        + kind
        + ", none did better. With "
        + percent(StopRule.CONFIDENCE)
        + " confidence, at most "
        + percent(assurance.better())
        + " of such starts would"
        + (find == Find.BEST
            ? "."
            : ", and at most "
                + percent(assurance.unseen())
                + " would reach a "
                + kind
                + " that is not listed.");
  }

  /** Two digits, rounded up, as befits a bound. */
  private static String percent(double share) {
    return Figures.of(
            BigDecimal.valueOf(share)
                .movePointRight(2)
                .round(new MathContext(2, RoundingMode.UP))
                .doubleValue(),
            2)
        + "%";
  }

  /** A constraint's limits, such as "<= 3". */
  public static String limits(double lower, double upper) {
    if (lower == upper) {
      return "= " + Figures.of(upper, DIGITS);
    }
    if (Double.isFinite(lower) && Double.isFinite(upper)) {
      return "in [" + Figures.of(lower, DIGITS) + ", " + Figures.of(upper, DIGITS) + "]";
    }
    return Double.isFinite(lower)
        ? ">= " + Figures.of(lower, DIGITS)
        : "<= " + Figures.of(upper, DIGITS);
  }

  /** The best objective, with its standard error if it is a mean. */
  public static String objective(RunResult result, Solution best) {
    Estimate estimate = result.estimate();
    if (estimate == null || estimate.repeats() == 1) {
      return Figures.of(best.objective(), DIGITS);
    }
    return Figures.of(best.objective(), COLUMN_DIGITS)
        + " +/- "
        + Figures.of(estimate.standardError(), 2);
  }

  private static String effort(RunResult.Effort effort, String method) {
    return String.format(
        Locale.ROOT,
        "%s of %s%s, %s (limit %d)%s, %s s.\n",
        Figures.count(effort.chains(), "chain", "chains"),
        method,
        effort.skipped() > 0
            ? ", " + Figures.count(effort.skipped(), "start", "starts") + " skipped"
            : "",
        Figures.count(effort.evaluations(), "evaluation", "evaluations"),
        effort.evaluationLimit(),
        Objects.requireNonNullElse(effort.derivativeEvaluations(), 0L) > 0
            ? ", " + effort.derivativeEvaluations() + " with derivatives"
            : "",
        Figures.of(effort.seconds(), 2));
  }

  private static String headline(RunResult result) {
    Solution best = result.best();
    if (best == null) {
      return "no point could be evaluated";
    }
    String objective = objective(result, best);
    if (result.status() == RunResult.Status.INFEASIBLE) {
      return "no feasible point was found. The least infeasible has violation "
          + Figures.of(best.violation(), 4)
          + " and objective "
          + objective;
    }
    return result.unbounded()
        ? "apparently unbounded; the objective reached " + objective
        : "best feasible objective " + objective;
  }

  private static String point(RunResult result, Solution solution) {
    Fit fit = result.fit();
    if (fit != null && fit.assessment() != null) {
      return FitText.of(result.subject().variables(), solution.x(), fit, fit.assessment());
    }
    TextTable table = new TextTable();
    for (int i = 0; i < solution.x().length; i++) {
      table.add(result.subject().variables().get(i), Figures.of(solution.x()[i], DIGITS));
    }
    return table.render("  ");
  }

  private static String violated(RunResult result, Solution solution) {
    TextTable table = new TextTable();
    for (int j = 0; j < solution.constraints().length; j++) {
      ConstraintRange range = result.subject().constraints().get(j);
      double value = solution.constraints()[j];
      if (range.isViolated(value)) {
        table.add(
            range.name(),
            Figures.of(value, DIGITS),
            "should be " + limits(range.lower(), range.upper()));
      }
    }
    return table.render("  ");
  }

  private static String active(RunResult result, Solution best) {
    List<ConstraintRange> ranges = result.subject().constraints();
    int[] active =
        IntStream.range(0, ranges.size())
            .filter(j -> ranges.get(j).isActive(best.constraints()[j]))
            .toArray();
    TextTable table = new TextTable();
    IntStream.of(active)
        .limit(MANY_ROWS)
        .forEach(
            j ->
                table.add(
                    ranges.get(j).name(), Figures.of(result.multipliers()[j], MULTIPLIER_DIGITS)));
    return active.length == 0
        ? ""
        : "\nActive constraints, and the objective's change per unit of their limits:\n"
            + table.render("  ")
            + more(active.length - MANY_ROWS);
  }

  private static String more(int count) {
    return count > 0 ? "  and " + count + " more, which --json lists\n" : "";
  }

  private static String optima(RunResult result, Find find) {
    List<Optimum> all = result.minima();
    int global = (int) all.stream().filter(Optimum::global).count();
    int shown =
        Math.min(
            all.size(),
            switch (find) {
              case BEST -> FEW_ROWS;
              case GLOBAL -> Math.min(MANY_ROWS, Math.max(1, global));
              case ALL, FRONT -> MANY_ROWS;
            });
    List<String> names = result.subject().variables();
    int coordinates = names.size() <= MOST_COORDINATES ? names.size() : 0;
    TextTable table = new TextTable();
    List<String> header = new ArrayList<>(List.of("objective", "hits"));
    header.addAll(names.subList(0, coordinates));
    table.add(header);
    for (Optimum optimum : all.subList(0, shown)) {
      List<String> row =
          new ArrayList<>(
              List.of(
                  Figures.of(optimum.solution().objective(), DIGITS),
                  Long.toString(optimum.hits())));
      for (int i = 0; i < coordinates; i++) {
        row.add(Figures.of(optimum.solution().x()[i], COLUMN_DIGITS));
      }
      row.add(optimum.global() ? "global" : "");
      table.add(row);
    }
    String found =
        result.subject().maximizes()
            ? Figures.count(all.size(), "local maximum", "local maxima")
            : Figures.count(all.size(), "local minimum", "local minima");

    return found + ", " + global + " global:\n" + table.render("  ") + more(all.size() - shown);
  }
}
