package basins.internal.settings;

import basins.internal.chain.MethodRegistry;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Loss;
import basins.internal.evaluation.Tolerances;
import basins.internal.evaluation.Traits;
import basins.internal.input.BadInput;
import basins.internal.input.Names;
import basins.internal.methods.Method;
import basins.internal.methods.Parameters;
import basins.internal.source.FileProblem;
import basins.internal.source.TimedProblem;
import basins.problem.Problem;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The options of one run. The command line, AMPL, study files, checkpoints and the Java API all
 * state them as text under the same keys, and they are checked here alone.
 */
public final class RunSettings implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The default method. */
  public static final String AUTO = "auto";

  public static final String DERIVATIVES = "derivatives";
  public static final String TRACE = "trace";
  public static final String WARM_START = "warm-start";

  /** The options' keys. A key with a dot in it is a method's parameter. */
  public static final List<String> KEYS =
      List.of(
          "method",
          "find",
          "stop",
          "epsilon",
          "max-evals",
          "max-time",
          "max-chains",
          "timeout",
          "target",
          "ineq-tol",
          "eq-tol",
          "polish",
          DERIVATIVES,
          "skip",
          "loss",
          "loss-scale",
          "intervals",
          "ignore-start",
          "seed",
          "width",
          WARM_START,
          TRACE);

  public static final RunSettings DEFAULTS = new RunSettings(Map.of());

  /** MADDF's ε. */
  private static final double UNCOVERED = 1e-3;

  /** About 300 random starts, which is what a cheap model's user will wait for. */
  private static final double SMALLEST_BASIN = 0.01;

  private static final int MOST_WIDTH = 100_000;

  /** The profiles of n parameters take about 20n fits, each of n³ operations a step. */
  private static final int MOST_PROFILED = 200;

  /** Without a limit of the user's, a run has room for this many long chains, within these ends. */
  private static final int DEFAULT_CHAINS = 25;

  private static final long LEAST_DEFAULT_EVALUATIONS = 1_000_000;
  private static final long MOST_DEFAULT_EVALUATIONS = 1_000_000_000;

  /** The stopping rules. */
  public enum Stop {
    NO_BETTER,
    COVERAGE,
    DOUBLE_BOX,
    HYPERVOLUME,
    NONE
  }

  private enum Use {
    AUTO,
    NONE
  }

  private enum Intervals {
    LINEAR,
    PROFILE
  }

  private enum Skip {
    ATTRACTED,
    NONE
  }

  private final TreeMap<String, String> given;
  private final TreeMap<String, String> parameters = new TreeMap<>();
  private final String method;
  private final Find find;
  private final Stop stop;
  private final double epsilon;
  private final long maxEvaluations;
  private final @Nullable Duration maxTime;
  private final @Nullable Duration timeout;
  private final long maxChains;
  private final double target;
  private final Tolerances tolerances;
  private final Loss loss;
  private final boolean profiles;
  private final boolean polish;
  private final boolean derivatives;
  private final boolean skipsStarts;
  private final boolean ignoreStart;
  private final long seed;
  private final int width;

  private RunSettings(Map<String, String> values) {
    given = new TreeMap<>(values);
    for (var entry : given.entrySet()) {
      if (entry.getKey().contains(".")) {
        parameters.put(entry.getKey(), entry.getValue());
      } else if (!KEYS.contains(entry.getKey())) {
        throw Names.unknown("option", entry.getKey(), KEYS);
      }
    }
    OptionText text = new OptionText(given);
    method = given.getOrDefault("method", AUTO).strip().toLowerCase(Locale.ROOT);
    if (!methods().contains(method)) {
      throw Names.unknown("method", method, methods());
    }
    find = text.choice("find", Find.BEST);
    // An epsilon alone has always meant the coverage rule's.
    boolean wantsBest = method.equals(AUTO) && find == Find.BEST && !given.containsKey("epsilon");
    stop =
        text.choice(
            "stop", wantsFront() ? Stop.HYPERVOLUME : wantsBest ? Stop.NO_BETTER : Stop.COVERAGE);
    epsilon =
        text.number(
            "epsilon",
            stop == Stop.NO_BETTER ? SMALLEST_BASIN : UNCOVERED,
            "a number between 0 and 1",
            value -> value > 0 && value < 1);
    maxEvaluations = text.whole("max-evals", 0, 1, Long.MAX_VALUE / 4);
    maxTime = text.duration("max-time");
    timeout = text.duration("timeout");
    maxChains = text.whole("max-chains", Long.MAX_VALUE, 1, Long.MAX_VALUE);
    target = text.number("target", Double.NaN, "a finite number", value -> true);
    tolerances =
        new Tolerances(
            text.number(
                "ineq-tol",
                Tolerances.DEFAULT.inequality(),
                "a number, 0 or more",
                value -> value >= 0),
            text.number(
                "eq-tol",
                Tolerances.DEFAULT.equality(),
                "a number, 0 or more",
                value -> value >= 0));
    polish = text.choice("polish", Use.AUTO) == Use.AUTO;
    derivatives = text.choice(DERIVATIVES, Use.AUTO) == Use.AUTO;
    loss =
        new Loss(
            text.choice("loss", Loss.Kind.SQUARES),
            text.number("loss-scale", 1, "a positive number", value -> value > 0));
    if (given.containsKey("loss-scale") && loss.kind() == Loss.Kind.SQUARES) {
      throw new BadInput("loss-scale is for a robust loss; also give a loss such as huber");
    }
    profiles = text.choice("intervals", Intervals.LINEAR) == Intervals.PROFILE;
    if (profiles && !Double.isNaN(target)) {
      throw new BadInput(
          "intervals by profile need the best fit, and a target ends the run short of it");
    }
    ignoreStart = text.flag("ignore-start");
    seed = text.whole("seed", 1, Long.MIN_VALUE, Long.MAX_VALUE);
    width = (int) text.whole("width", 64, 1, MOST_WIDTH);
    checkParameters();
    skipsStarts =
        text.choice("skip", mainMethod().skipsAttractedStarts() ? Skip.ATTRACTED : Skip.NONE)
            == Skip.ATTRACTED;
    if (skipsStarts && method.equals(AUTO)) {
      throw new BadInput(
          "auto skips no starts, as it ends a descent once that heads for a known minimum; also give a method");
    }
  }

  /** The values of {@code --method}. */
  public static List<String> methods() {
    return Stream.concat(Stream.of(AUTO), MethodRegistry.names().stream()).toList();
  }

  private static Method create(String method, Parameters parameters) {
    return MethodRegistry.create(method.equals(AUTO) ? MethodRegistry.SQP : method, parameters);
  }

  /** Throws {@link BadInput} for an unknown key or a bad value. */
  public static RunSettings of(Map<String, String> values) {
    return new RunSettings(values);
  }

  public RunSettings with(String key, String value) {
    var changed = new TreeMap<>(given);
    changed.put(key, value);
    return new RunSettings(changed);
  }

  public RunSettings without(String key) {
    var changed = new TreeMap<>(given);
    return changed.remove(key) == null ? this : new RunSettings(changed);
  }

  /**
   * These settings, and where they state nothing, the options of the problem's file and a front for
   * several objectives. Refuses a time-out that the problem can't have.
   */
  public RunSettings withOptionsOf(Problem problem) {
    var merged =
        new TreeMap<>(
            problem instanceof FileProblem file ? file.options() : Map.<String, String>of());
    if (problem.objectives().size() > 1) {
      merged.put("find", Names.spelling(Find.FRONT));
    }
    merged.putAll(given);
    timed(problem);
    return new RunSettings(merged);
  }

  /** The problem that these settings ask of a model file: for a front, with all its objectives. */
  public Problem posed(Problem problem) {
    return wantsFront() && problem instanceof FileProblem file ? file.withAllObjectives() : problem;
  }

  /** What the user stated. */
  public SortedMap<String, String> given() {
    return Collections.unmodifiableSortedMap(given);
  }

  /** Every option that has a value, and every parameter of the method, defaults included. */
  public SortedMap<String, String> resolved() {
    var resolved = new TreeMap<>(given);
    resolved.put("method", method);
    resolved.put("find", Names.spelling(find));
    resolved.put("stop", Names.spelling(stop));
    resolved.put("epsilon", Double.toString(epsilon));
    resolved.put("ineq-tol", Double.toString(tolerances.inequality()));
    resolved.put("eq-tol", Double.toString(tolerances.equality()));
    resolved.put("polish", Names.spelling(polish ? Use.AUTO : Use.NONE));
    resolved.put(DERIVATIVES, Names.spelling(derivatives ? Use.AUTO : Use.NONE));
    resolved.put("skip", Names.spelling(skipsStarts ? Skip.ATTRACTED : Skip.NONE));
    resolved.put("ignore-start", Boolean.toString(ignoreStart));
    resolved.put("seed", Long.toString(seed));
    resolved.put("width", Integer.toString(width));
    resolved.putAll(parametersOf(method));
    return resolved;
  }

  public String method() {
    return method;
  }

  public boolean isAuto() {
    return method.equals(AUTO);
  }

  public Map<String, String> parameters() {
    return Collections.unmodifiableMap(parameters);
  }

  public Find find() {
    return find;
  }

  /** Whether the run looks for a Pareto front, and not for minima. */
  public boolean wantsFront() {
    return find == Find.FRONT;
  }

  public Stop stop() {
    return stop;
  }

  public double epsilon() {
    return epsilon;
  }

  /**
   * The user's limit, or else room for a few dozen of the method's chains and at least a million.
   */
  public long maxEvaluations(Domain domain) {
    return maxEvaluations > 0
        ? maxEvaluations
        : Math.max(
            LEAST_DEFAULT_EVALUATIONS,
            Math.min(MOST_DEFAULT_EVALUATIONS, DEFAULT_CHAINS * evaluationsToReserve(domain)));
  }

  /** A count of evaluations that few of the method's chains exceed. */
  public long evaluationsToReserve(Domain domain) {
    return MethodRegistry.evaluationsToReserve(mainMethod(), domain);
  }

  /** The method of most chains. */
  public Method mainMethod() {
    return create(method, new Parameters(parameters));
  }

  public @Nullable Duration maxTime() {
    return maxTime;
  }

  public long maxChains() {
    return maxChains;
  }

  /** In the problem's own sense. */
  public OptionalDouble target() {
    return Double.isNaN(target) ? OptionalDouble.empty() : OptionalDouble.of(target);
  }

  /** In minimisation form; -∞ for none. */
  public double target(Domain domain) {
    return Double.isNaN(target) ? Double.NEGATIVE_INFINITY : domain.orient(target);
  }

  public Tolerances tolerances() {
    return tolerances;
  }

  public Loss loss() {
    return loss;
  }

  /** Whether a fit's intervals come from its profile likelihood. */
  public boolean profiles() {
    return profiles;
  }

  public boolean polish() {
    return polish;
  }

  /**
   * Whether exact derivatives are used, where a problem has them. A paper's method uses none, but
   * in its polish.
   */
  public boolean derivatives() {
    return derivatives && (polish || !mainMethod().endsRoughly());
  }

  /** The problem with the time-out of these settings, if they have one. */
  public Problem timed(Problem problem) {
    if (timeout == null) {
      return problem;
    }
    if (problem instanceof TimedProblem simulator) {
      return simulator.withTimeout(timeout);
    }
    throw new BadInput(
        "timeout ends an evaluation of a simulator, and "
            + problem.name()
            + " is none; max-time limits the whole run");
  }

  /** A problem as this run sees it. */
  public Domain domain(Problem problem) {
    FrontOptions.check(this, problem);
    var domain = new Domain(problem, loss, derivatives());
    Traits traits = domain.traits();
    if (profiles && (!traits.fit() || traits.stochastic() || domain.dimension() > MOST_PROFILED)) {
      throw new BadInput(
          "intervals by profile need a least-squares fit of at most "
              + MOST_PROFILED
              + " parameters that is not stochastic, and "
              + problem.name()
              + " is none");
    }
    return domain;
  }

  public boolean skipsStarts() {
    return skipsStarts;
  }

  public boolean ignoreStart() {
    return ignoreStart;
  }

  public long seed() {
    return seed;
  }

  public int width() {
    return width;
  }

  /** Whether the user gave the width, which allows spending evaluations to save time. */
  public boolean hasWidth() {
    return given.containsKey("width");
  }

  /** A result folder or a CSV file with earlier evaluations. */
  public @Nullable String warmStart() {
    return given.get(WARM_START);
  }

  /** The file of {@code --trace}. It changes no result, so a result folder doesn't keep it. */
  public @Nullable String trace() {
    return given.get(TRACE);
  }

  /** Parameters of other methods are checked too, and have no effect. */
  private void checkParameters() {
    if (parameters.isEmpty()) {
      return;
    }
    var known = new ArrayList<String>();
    for (String name : methods()) {
      known.addAll(parametersOf(name).keySet());
    }
    for (String key : parameters.keySet()) {
      if (!known.contains(key)) {
        String prefix = key.substring(0, key.indexOf('.') + 1);
        List<String> siblings = known.stream().filter(name -> name.startsWith(prefix)).toList();
        throw Names.unknown("parameter", key, siblings.isEmpty() ? known : siblings);
      }
    }
  }

  private SortedMap<String, String> parametersOf(String name) {
    Parameters asked = new Parameters(parameters);
    create(name, asked);
    return asked.resolved();
  }
}
