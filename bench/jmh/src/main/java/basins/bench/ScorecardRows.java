package basins.bench;

import basins.Basins;
import basins.Result;
import basins.Settings;
import basins.bench.Scorecard.Entry;
import basins.bench.Scorecard.Row;
import basins.internal.catalog.Catalog;
import basins.problem.Constraint;
import basins.problem.Problem;
import basins.problem.ProblemBuilder;
import java.io.IOException;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One half of the scorecard: a fixed sample of each set in the manual, judged as the manual does.
 * The checking half has the first, third and so on of a set's problems. A set of under ten is in
 * both halves, which then differ in their seeds alone.
 */
final class ScorecardRows {
  private static final Basins BASINS = Basins.onThreads(1);
  private static final Path ANSWERS = Path.of("driver/src/test/resources/answers");

  private static final List<String> CEC =
      IntStream.rangeClosed(1, 24)
          .filter(k -> k != 20 && k != 22)
          .mapToObj(k -> String.format(Locale.ROOT, "g%02d", k))
          .toList();
  private static final List<String> ROUNDED = words("g01 g04 g06 g07 g08 g09 g10 g16 g18 g19 g24");

  /** With equalities met to 1e-6 rather than the competition's 1e-4, these are the optima. */
  private static final Map<String, Double> EXACT_OPTIMA =
      Map.of(
          "g03",
          -1.0,
          "g11",
          0.75,
          "g13",
          0.0539498,
          "g14",
          -47.761091,
          "g21",
          193.78813,
          "g23",
          -400.0);

  /**
   * A problem of the catalog, how many optima it has of the sort that is wanted, and its budget.
   */
  private record Counted(String name, int optima, long budget) {}

  private static final List<Counted> EVERY_MINIMUM =
      List.of(
          new Counted("camel5", 6, 1_000_000),
          new Counted("rastrigin18", 49, 1_000_000),
          new Counted("shubert-sum", 400, 1_000_000),
          new Counted("hansen", 527, 1_000_000),
          new Counted("griewank2", 529, 1_000_000));
  private static final List<Counted> NICHING =
      List.of(
          new Counted("niching01", 2, 50_000),
          new Counted("niching02", 5, 50_000),
          new Counted("niching03", 1, 50_000),
          new Counted("niching04", 4, 50_000),
          new Counted("niching05", 2, 50_000),
          new Counted("niching06", 18, 200_000),
          new Counted("niching07", 36, 200_000),
          new Counted("niching08", 81, 400_000),
          new Counted("niching09", 216, 400_000),
          new Counted("niching10", 12, 200_000));

  private final Path suites;
  private final boolean checking;

  ScorecardRows(Path suites, boolean checking) {
    this.suites = suites;
    this.checking = checking;
  }

  /** The rows with long runs come first, so that no thread is left alone with one at the end. */
  List<Row> all() {
    return List.of(
        new Row("composition", 3, this::composition),
        new Row("trajectories", 2, this::trajectories),
        new Row("clusters", 3, this::clusters),
        new Row("fenced", 6, this::fenced),
        new Row("large", 2, this::large),
        new Row("rough", 3, this::rough),
        new Row(
            "simulators",
            8,
            () ->
                entries(
                    List.of(QuickSimulators.PLANT, QuickSimulators.MIRRORS),
                    each -> each.problem().name(),
                    each -> each::solve)),
        new Row("packing", 12, () -> models("hard")),
        new Row("bbob", 4, this::bbob),
        new Row("bbob-noisy", 3, this::noisyBbob),
        new Row("cec-defaults", 4, () -> entries(CEC, name -> name, ScorecardRows::withDefaults)),
        new Row("cec", 25, () -> entries(CEC, name -> name, ScorecardRows::toCecTarget)),
        new Row("continuous", 8, () -> models("continuous")),
        new Row("integer", 8, () -> models("integer")),
        new Row("rounded", 10, () -> entries(ROUNDED, name -> name, ScorecardRows::rounded)),
        new Row("niching", 6, () -> entries(NICHING, Counted::name, ScorecardRows::globalOptima)),
        new Row(
            "every-minimum",
            3,
            () -> entries(EVERY_MINIMUM, Counted::name, ScorecardRows::everyMinimum)),
        new Row(
            "basins",
            6,
            () ->
                entries(
                    Cells.all(), cells -> cells.problem().name(), ScorecardRows::withinItsBound)),
        new Row("fits", 3, () -> fits(false)),
        new Row("fits-to-target", 25, () -> fits(true)),
        new Row(
            "wide",
            5,
            () ->
                entries(
                    words("g07 g09 g10 g18 g19 hartman6 shekel10"),
                    name -> name,
                    ScorecardRows::wide)),
        new Row(
            "methods",
            2,
            () ->
                entries(
                    words("sqp cmaes addf fsa icrs csa pssa"),
                    name -> name,
                    ScorecardRows::byMethod)),
        new Row(
            "kinks",
            2,
            () ->
                entries(
                    IntStream.range(0, 60).mapToObj(KinkedBowl::new).toList(),
                    KinkedBowl::name,
                    bowl -> bowl::solve)),
        new Row("answers", 5, this::answers));
  }

  private static Function<Settings, Score> toCecTarget(String name) {
    return settings ->
        toTarget(
            Basins.load(name),
            bestKnown(name) + 1e-4,
            settings.tolerances(0, 1e-4).maxEvaluations(500_000));
  }

  private static Function<Settings, Score> withDefaults(String name) {
    double optimum = EXACT_OPTIMA.getOrDefault(name, bestKnown(name));
    return settings ->
        reaching(BASINS.solve(Basins.load(name), settings), optimum + 1e-4 * Math.abs(optimum));
  }

  private static Function<Settings, Score> rounded(String name) {
    Problem problem = Runs.rounded(Basins.load(name), new MathContext(6));
    return settings ->
        reaching(
            BASINS.solve(problem, settings.maxEvaluations(5000)),
            bestKnown(name) + 1e-3 * Math.max(1, Math.abs(bestKnown(name))));
  }

  /** A slow problem on 64 slots, with 2,000 evaluations. */
  private static Function<Settings, Score> wide(String name) {
    Problem cheap = Basins.load(name);
    ProblemBuilder slow = Problem.builder(name).slow();
    cheap.variables().forEach(slow::variable);
    Problem problem =
        slow.minimize(cheap::evaluate, cheap.constraints().toArray(Constraint[]::new)).build();
    return settings ->
        reaching(
            BASINS.solve(problem, settings.maxEvaluations(2000).set("width", "64")),
            bestKnown(name) + 1e-4 * Math.abs(bestKnown(name)));
  }

  /** Three polished chains on each of three problems. */
  private static Function<Settings, Score> byMethod(String method) {
    return settings -> {
      List<Score> scores =
          words("g06 g08 g09").stream()
              .map(
                  name ->
                      reaching(
                          BASINS.solve(
                              Basins.load(name), settings.method(method).set("max-chains", "3")),
                          bestKnown(name) + 1e-4 * Math.abs(bestKnown(name))))
              .toList();
      return new Score(
          scores.stream().mapToDouble(Score::success).average().orElseThrow(),
          scores.stream().mapToLong(Score::evaluations).sum());
    };
  }

  private static Function<Settings, Score> globalOptima(Counted problem) {
    return settings -> {
      Result result =
          BASINS.solve(
              Basins.load(problem.name()),
              settings.find("global").maxEvaluations(problem.budget()));
      long found =
          result.minima().stream()
              .filter(peak -> Math.abs(peak.objective() - bestKnown(problem.name())) <= 1e-4)
              .count();
      return listing(found, problem, result);
    };
  }

  private static Function<Settings, Score> everyMinimum(Counted problem) {
    return settings -> {
      Result result =
          BASINS.solve(
              Basins.load(problem.name()), settings.find("all").maxEvaluations(problem.budget()));
      return listing(result.minima().size(), problem, result);
    };
  }

  /** A list that is too long holds a false entry, and scores nothing. */
  private static Score listing(long found, Counted problem, Result result) {
    return new Score(
        found > problem.optima() ? 0 : (double) found / problem.optima(), result.evaluations());
  }

  /** The default rule says that at most 1% of the box leads to a better minimum. */
  private static Function<Settings, Score> withinItsBound(Cells cells) {
    return settings -> {
      Result result = BASINS.solve(cells.problem(), settings);
      return Score.of(
          cells.volumeBelow(objective(result), cells.variables()) <= 0.01, result.evaluations());
    };
  }

  private List<Entry> models(String suite) {
    return models(
        suite, ".nl", settings -> settings.maxEvaluations(50_000).set("ignore-start", "true"));
  }

  /** From the model's start, as against Ipopt. The limit allows a few dozen descents. */
  private List<Entry> large() {
    return models("large", "", settings -> settings.maxEvaluations(3000));
  }

  private List<Entry> models(String suite, String ending, UnaryOperator<Settings> terms) {
    return entries(
        index(suites.resolve(suite)),
        fields -> fields[0],
        fields -> {
          Problem problem =
              Basins.load(suites.resolve(suite).resolve(fields[0] + ending).toString());
          double best = Double.parseDouble(fields[1]);
          double target = best + (problem.maximizes() ? -1e-4 : 1e-4) * Math.max(1, Math.abs(best));
          return settings ->
              toTarget(problem, target, terms.apply(settings.tolerances(1e-6, 1e-6)));
        });
  }

  private List<Entry> fits(boolean toTarget) {
    Path folder = suites.resolve("fitting");
    return entries(
        index(folder),
        fields -> fields[0],
        fields -> {
          Problem problem = Basins.load(folder.resolve(fields[0]).toString());
          double target = Double.parseDouble(fields[1]) * (1 + 1e-6) + 1e-20;
          return toTarget
              ? settings ->
                  toTarget(
                      problem, target, settings.maxEvaluations(50_000).set("ignore-start", "true"))
              : settings -> reachingByTheRule(BASINS.solve(problem, settings), target);
        });
  }

  /** Problems 11 to 16 of the niching suite. The larger ones would double the scorecard's time. */
  private List<Entry> composition() {
    Path folder = suites.resolve("niching");
    return half(index(folder).stream().limit(6).toList()).stream()
        .map(
            fields -> {
              Problem problem = Basins.load(folder.resolve(fields[0]).toString());
              return new Entry(
                  fields[0],
                  settings ->
                      Niching.solve(
                          problem,
                          Integer.parseInt(fields[2]),
                          settings.find("global").maxEvaluations(Long.parseLong(fields[3]))));
            })
        .toList();
  }

  /** A fifth of the usual budget, which is where the arms differ most. */
  private List<Entry> trajectories() {
    return entries(
        Trajectories.ROUTES,
        Trajectories.Route::name,
        route -> settings -> route.solve(settings.maxEvaluations(200_000)));
  }

  /** The three smallest. */
  private List<Entry> clusters() {
    Path folder = suites.resolve("clusters");
    return entries(
        index(folder).stream().limit(3).toList(),
        fields -> fields[0],
        fields -> {
          Problem problem = Basins.load(folder.resolve(fields[0]).toString());
          double target = Double.parseDouble(fields[1]) + 1e-4;
          return settings -> toTarget(problem, target, settings.maxEvaluations(100_000));
        });
  }

  private List<Entry> fenced() {
    return entries(
        FencedRastrigin.all(checking ? 101 : 1), FencedRastrigin::name, each -> each::solve);
  }

  /** Each model has two of the four defects. */
  private List<Entry> rough() {
    List<String[]> models = half(index(suites.resolve("rough")));
    List<Entry> entries = new ArrayList<>();
    List<RoughModel.Defect> defects = List.of(RoughModel.Defect.values());
    for (int k = 0; k < 2 * models.size(); k++) {
      String[] fields = models.get(k / 2);
      RoughModel.Defect defect = defects.get(k % defects.size());
      entries.add(
          new Entry(
              fields[0] + "-" + defect,
              RoughModel.of(String.join(",", fields), suites.resolve("continuous"), defect)
                  ::solve));
    }
    return entries;
  }

  /** All 24 functions in 10 variables: instance 1 for checking, and 4 for tuning. */
  private List<Entry> bbob() {
    return IntStream.rangeClosed(1, 24).mapToObj(function -> coco(function, 10, null)).toList();
  }

  /** Declared noise takes seconds for a run, so it has one function only. */
  private List<Entry> noisyBbob() {
    return Stream.concat(
            Stream.of(coco(14, 5, "declared")),
            IntStream.of(1, 7, 14).mapToObj(function -> coco(function, 5, "undeclared")))
        .toList();
  }

  /** The mean share of the targets within 100, 1,000 and 10,000 evaluations for each variable. */
  private Entry coco(int function, int variables, @Nullable String noise) {
    String name = "bbob_f" + function + "_i" + (checking ? 1 : 4) + "_d" + variables;
    long[] budgets = {100L * variables, 1000L * variables, 10_000L * variables};
    return new Entry(
        noise == null ? name : name + "-" + noise,
        settings -> {
          Coco.Reached reached = Coco.run(name, noise, budgets, settings);
          return new Score(
              Arrays.stream(reached.shares()).average().orElseThrow(), reached.evaluations());
        });
  }

  /**
   * AnswersTest's models, all in both halves, each judged by its best value and count of minima.
   */
  private List<Entry> answers() {
    Map<String, Entry> entries = new LinkedHashMap<>();
    for (String[] fields : index(ANSWERS)) {
      if (fields[0].endsWith(".mod") && fields[2].isEmpty()) {
        Problem problem = Basins.load(ANSWERS.resolve(fields[0]).toString());
        entries.putIfAbsent(
            fields[0], new Entry(fields[0], settings -> answer(problem, fields, settings)));
      }
    }
    return List.copyOf(entries.values());
  }

  private static Score answer(Problem problem, String[] fields, Settings seeded) {
    Settings settings = seeded;
    Matcher option = Pattern.compile("--(?!seed)(\\S+) (\\S+)").matcher(fields[1]);
    while (option.find()) {
      settings = settings.set(option.group(1), option.group(2));
    }
    Result result = BASINS.solve(problem, settings);
    boolean right =
        result.isFeasible() && (fields[1].contains("--max-") || result.stop().equals("rule"));
    if (!fields[3].isEmpty()) {
      double best = Double.parseDouble(fields[3]);
      right &= Math.abs(objective(result) - best) <= (best == 0 ? 1e-8 : 1e-6 * Math.abs(best));
    }
    if (!fields[4].isEmpty()) {
      int[] counts = Options.numbers(fields[4], "");
      right &= IntStream.of(counts).anyMatch(count -> count == result.minima().size());
    }
    return Score.of(right, result.evaluations());
  }

  private static Score toTarget(Problem problem, double target, Settings settings) {
    Result result = BASINS.solve(problem, settings.stop("none").target(target));
    return Score.of(
        result.evaluationsToTarget().isPresent(),
        result.evaluationsToTarget().orElse(result.evaluations()));
  }

  private static Score reachingByTheRule(Result result, double target) {
    return Score.of(
        objective(result) <= target && result.stop().equals("rule"), result.evaluations());
  }

  private static Score reaching(Result result, double target) {
    return Score.of(objective(result) <= target, result.evaluations());
  }

  private static double objective(Result result) {
    return result.isFeasible() ? result.best().orElseThrow().objective() : Double.POSITIVE_INFINITY;
  }

  private static double bestKnown(String name) {
    return Catalog.find(name).orElseThrow().bestKnown();
  }

  private <T> List<Entry> entries(
      List<T> set, Function<T, String> name, Function<T, Function<Settings, Score>> solver) {
    return (set.size() < 10 ? set : half(set))
        .stream().map(each -> new Entry(name.apply(each), solver.apply(each))).toList();
  }

  private <T> List<T> half(List<T> set) {
    return IntStream.range(0, set.size())
        .filter(k -> k % 2 == (checking ? 0 : 1))
        .mapToObj(set::get)
        .toList();
  }

  /** The fields of each line of a folder's index.csv; none if there is no such file. */
  private static List<String[]> index(Path folder) {
    try {
      return Files.readAllLines(folder.resolve("index.csv")).stream()
          .skip(1)
          .map(line -> line.split(",", -1))
          .toList();
    } catch (IOException missing) {
      System.err.println(
          "scorecard: " + folder.resolve("index.csv") + " can't be read, so its row is left out");
      return List.of();
    }
  }

  private static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }
}
