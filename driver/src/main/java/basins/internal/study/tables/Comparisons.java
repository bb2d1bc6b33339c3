package basins.internal.study.tables;

import static basins.internal.study.tables.Table.Kind.COUNT;
import static basins.internal.study.tables.Table.Kind.ROUGH;
import static basins.internal.study.tables.Table.Kind.TEXT;

import basins.internal.store.Manifest;
import basins.internal.study.stats.Ranks;
import basins.internal.study.tables.Contest.Pair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Rank tests between the methods of a study. Each problem's are computed on an executor. */
public record Comparisons(List<String> methods, List<Contest> contests) {
  private static final String OBJECTIVE = "objective";
  private static final String EVALUATIONS = "evaluations";

  private record Test(Contest contest, Pair pair) {}

  private record Standing(
      String measure, String method, double meanRank, long wins, long draws, long losses) {}

  public static Comparisons of(RunTables tables) {
    Manifest manifest = tables.manifest();
    List<Contest> contests = new ArrayList<>();
    if (manifest.methods().size() > 1) {
      Dataset<Row> problems =
          tables.grouped(
              tables.runs(),
              List.of("problem"),
              "collect_list(struct(method, run, status, objective, violation, evaluations_to_success))");
      List<String> labels = manifest.problems().stream().map(Manifest.Model::label).toList();
      tables
          .collect(
              "rank tests",
              problems,
              Contest[].class,
              row -> contests(manifest, labels.indexOf(row.getString(0)), row.getList(1)))
          .forEach(both -> contests.addAll(List.of(both)));
      contests.sort(Comparator.comparingInt(contest -> labels.indexOf(contest.problem())));
    }
    return new Comparisons(manifest.methods(), contests);
  }

  /** One row for each problem, measure and pair of methods. */
  public Table tests() {
    List<Test> tests = new ArrayList<>();
    contests.forEach(
        contest -> contest.pairs().forEach(pair -> tests.add(new Test(contest, pair))));
    return new Table.Builder<>("comparisons", tests)
        .add("problem", "Problem", TEXT, test -> test.contest().problem())
        .add("measure", "Measure", TEXT, test -> test.contest().measure())
        .add("method_a", "A", TEXT, test -> methods.get(test.pair().first()))
        .add("method_b", "B", TEXT, test -> methods.get(test.pair().second()))
        .add("u", "", ROUGH, test -> test.pair().u())
        .add("p", "p", ROUGH, test -> test.pair().p())
        .add("p_holm", "p (Holm)", ROUGH, test -> test.pair().adjusted())
        .add("effect", "P(A beats B)", ROUGH, test -> test.pair().effect())
        .add("better", "Better", TEXT, test -> winner(test.pair()))
        .build();
  }

  /** One row for each measure and method, the best first. */
  public Table ranks() {
    List<Standing> standings = new ArrayList<>();
    for (String measure : List.of(OBJECTIVE, EVALUATIONS)) {
      List<Contest> held = contests.stream().filter(c -> c.measure().equals(measure)).toList();
      int from = standings.size();
      for (int method = 0; method < methods.size() && !held.isEmpty(); method++) {
        standings.add(standing(measure, method, held));
      }
      standings.subList(from, standings.size()).sort(Comparator.comparing(Standing::meanRank));
    }
    return new Table.Builder<>("ranks", standings)
        .add("measure", "Measure", TEXT, Standing::measure)
        .add("method", "Method", TEXT, Standing::method)
        .add("mean_rank", "Mean rank", ROUGH, Standing::meanRank)
        .add("wins", "Wins", COUNT, Standing::wins)
        .add("draws", "Draws", COUNT, Standing::draws)
        .add("losses", "Losses", COUNT, Standing::losses)
        .build();
  }

  private Standing standing(String measure, int method, List<Contest> held) {
    long wins = 0;
    long draws = 0;
    double ranks = 0;
    for (Contest contest : held) {
      ranks += contest.ranks()[method];
      for (Pair pair : contest.pairs()) {
        wins += pair.winner() == method ? 1 : 0;
        draws += pair.winner() < 0 && (pair.first() == method || pair.second() == method) ? 1 : 0;
      }
    }
    long losses = (methods.size() - 1L) * held.size() - wins - draws;
    return new Standing(measure, methods.get(method), ranks / held.size(), wins, draws, losses);
  }

  private @Nullable String winner(Pair pair) {
    return pair.winner() < 0 ? null : methods.get(pair.winner());
  }

  private static Contest[] contests(Manifest manifest, int problem, List<Row> given) {
    Row[] runs = given.toArray(Row[]::new);
    Manifest.Model model = manifest.problems().get(problem);
    int methods = manifest.methods().size();
    List<Manifest.Cell> cells =
        manifest.cells().subList(problem * methods, (problem + 1) * methods);
    // Methods with different targets mean different things by success.
    Double threshold = cells.get(0).threshold();
    boolean sameSuccess =
        threshold != null && cells.stream().allMatch(cell -> threshold.equals(cell.threshold()));

    double[] quality = quality(runs, model.maximizes() ? -1 : 1, sameSuccess);
    double[][] byQuality = new double[methods][manifest.runs()];
    double[][] byCost = new double[methods][manifest.runs()];
    for (int i = 0; i < runs.length; i++) {
      int method = manifest.methods().indexOf(runs[i].getString(0));
      int run = runs[i].getInt(1) - 1;
      byQuality[method][run] = quality[i];
      byCost[method][run] =
          runs[i].isNullAt(5) ? Double.POSITIVE_INFINITY : (double) runs[i].getLong(5);
    }
    Contest first = Contest.of(model.label(), OBJECTIVE, byQuality);
    return sameSuccess
        ? new Contest[] {first, Contest.of(model.label(), EVALUATIONS, byCost)}
        : new Contest[] {first};
  }

  /**
   * Orders runs: successes, which tie, as their last digits are noise; then feasible runs by
   * objective; then infeasible ones by violation; then failed ones.
   */
  private static double[] quality(Row[] runs, double sense, boolean successesTie) {
    double[] ranks =
        Ranks.of(
            Arrays.stream(runs)
                .mapToDouble(
                    run ->
                        switch (run.getString(2)) {
                          case "feasible" -> sense * run.getDouble(3);
                          case "infeasible" -> run.getDouble(4);
                          default -> Double.POSITIVE_INFINITY;
                        })
                .toArray());
    for (int i = 0; i < runs.length; i++) {
      if (successesTie && !runs[i].isNullAt(5)) {
        ranks[i] = 0;
      } else if (!runs[i].getString(2).equals("feasible")) {
        ranks[i] += runs.length;
      }
    }
    return ranks;
  }
}
