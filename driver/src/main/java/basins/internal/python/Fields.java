package basins.internal.python;

import basins.internal.asktell.AskedProblem;
import basins.internal.input.Fingerprint;
import basins.internal.input.Numerals;
import basins.internal.observed.Observations;
import basins.internal.settings.RunSettings;
import basins.internal.simulator.PythonFunction;
import basins.internal.simulator.PythonHost;
import basins.problem.Constraint;
import basins.problem.Objective;
import basins.problem.Problem;
import basins.problem.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Keys and values from the client, each ended by a zero character. A key may repeat. */
final class Fields {
  private final Map<String, List<String>> values = new HashMap<>();

  Fields(String text) {
    String[] parts = text.split("\0", -1);
    for (int k = 0; k + 1 < parts.length; k += 2) {
      values.computeIfAbsent(parts[k], key -> new ArrayList<>()).add(parts[k + 1]);
    }
  }

  List<String> all(String key) {
    return values.getOrDefault(key, List.of());
  }

  Optional<String> find(String key) {
    return all(key).stream().findFirst();
  }

  String text(String key) {
    return find(key).orElseThrow();
  }

  double[] numbers(String key) {
    return all(key).stream().mapToDouble(Numerals::parse).toArray();
  }

  RunSettings settings() {
    var given = new HashMap<String, String>();
    for (String option : all("option")) {
      String[] parts = option.split("=", 2);
      given.put(parts[0], parts[1]);
    }
    return RunSettings.of(given);
  }

  String fingerprint() {
    var fingerprint = new Fingerprint();
    Stream.of(
            "variable",
            "lower",
            "upper",
            "integer",
            "start",
            "least",
            "most",
            "residuals",
            "slow",
            "stochastic",
            "witness")
        .forEach(key -> fingerprint.add(String.join(" ", all(key))));
    all("missing").forEach(fingerprint::add);
    all("objective").forEach(fingerprint::add);
    return fingerprint.hex();
  }

  /** The problem of an Optimizer. */
  AskedProblem asked() {
    return new AskedProblem(
        "function", variables(), objectives(), constraints(), find("stochastic").isPresent());
  }

  /** The problem of a function that runs at {@code host}. */
  Problem function(PythonHost host) {
    return new PythonFunction(
        "function",
        variables(),
        objectives(),
        constraints(),
        find("residuals")
            .map(count -> Observations.ofResiduals(Integer.parseInt(count)))
            .orElse(null),
        all("missing").stream().map(Integer::valueOf).collect(Collectors.toUnmodifiableSet()),
        find("jacobian").isPresent(),
        find("slow").isPresent(),
        find("stochastic").isPresent(),
        fingerprint(),
        host);
  }

  /** Each is a sign, + for one to maximise, and a name. */
  private List<Objective> objectives() {
    return all("objective").isEmpty()
        ? AskedProblem.ONE_OBJECTIVE
        : all("objective").stream()
            .map(
                each ->
                    each.startsWith("+")
                        ? Objective.maximize(each.substring(1))
                        : Objective.minimize(each.substring(1)))
            .toList();
  }

  private List<Constraint> constraints() {
    double[] least = numbers("least");
    double[] most = numbers("most");
    return IntStream.range(0, least.length)
        .mapToObj(j -> Constraint.between("c" + j, least[j], most[j]))
        .toList();
  }

  private List<Variable> variables() {
    double[] lower = numbers("lower");
    double[] upper = numbers("upper");
    double[] integer = numbers("integer");
    double[] start = numbers("start");
    var variables = new ArrayList<Variable>();
    for (int i = 0; i < lower.length; i++) {
      String name = all("variable").get(i);
      Variable variable =
          integer[i] != 0
              ? Variable.integer(name, lower[i], upper[i])
              : Variable.continuous(name, lower[i], upper[i]);
      variables.add(start.length == 0 ? variable : variable.startingAt(start[i]));
    }
    return List.copyOf(variables);
  }
}
