package basins.internal.simulator;

import basins.internal.input.Fingerprint;
import basins.internal.input.Names;
import basins.internal.simulator.NomadParameters.Line;
import basins.internal.source.ExternalProblem;
import basins.internal.source.Outputs;
import basins.problem.Constraint;
import basins.problem.Variable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads a parameter file of NOMAD 3 or 4 as a simulator. */
public final class NomadFile {
  /** Switches that make it another problem, and what they do. */
  private static final Map<String, String> REFUSED_SWITCHES =
      Map.of(
          "BB_INPUT_INCLUDE_SEED", "puts a seed before each point",
          "BB_INPUT_INCLUDE_TAG", "puts a tag before each point",
          "DISCO_MADS_OPTIMIZATION", "adds constraints that keep away from discontinuities",
          "EVAL_SURROGATE_OPTIMIZATION", "optimizes the surrogate in place of BB_EXE",
          "OPT_ONLY_SGTE", "optimizes the surrogate in place of BB_EXE",
          "USE_IBEX", "adds the constraints of another file");

  private static final int MOST_NAMED = 20;

  private static final List<String> READ =
      List.of("BB_EXE", "BB_OUTPUT_TYPE", "BB_REDIRECTION", "SEED");
  private static final List<String> LIMITS = List.of("MAX_BB_EVAL", "MAX_EVAL", "MAX_TIME");

  private final NomadParameters parameters;
  private final List<String> notes = new ArrayList<>();
  private final Fingerprint fingerprint = new Fingerprint().add("nomad");

  private NomadFile(Path file) {
    parameters = new NomadParameters(file);
  }

  public static ExternalProblem read(Path file) {
    return new NomadFile(file).problem(file);
  }

  /** The fingerprint leaves out the limits and NOMAD's own settings, which a resume may change. */
  private ExternalProblem problem(Path file) {
    refuseOtherProblems();
    List<Variable> variables = new NomadVariables(parameters).read(notes);
    for (Variable variable : variables) {
      fingerprint
          .add(variable.lower())
          .add(variable.upper())
          .add(variable.neighbor(variable.nearest(0), 1))
          .add(variable.start().orElse(Double.NaN));
    }
    Answers answers = outputs().answers(null, "").withoutBanner();
    boolean prints = parameters.optional("BB_REDIRECTION").map(Line::flag).orElse(true);
    var command = new NomadProgram(parameters.required("BB_EXE"));
    Map<String, String> options = options(answers.objectives().size() > 1);
    passOverTheRest();
    Simulator.Program program =
        command.program(
            prints ? Simulator.Protocol.FILE : Simulator.Protocol.OUTPUT_FILE, fingerprint, notes);
    return new Simulator(
        Names.stem(file),
        variables,
        false,
        program,
        answers,
        fingerprint.hex(),
        List.copyOf(notes),
        options);
  }

  private void refuseOtherProblems() {
    for (Line line : parameters.unread()) {
      String change = REFUSED_SWITCHES.get(line.name());
      if (change != null && line.flag()) {
        throw line.error(change + ", which is not supported");
      }
      if (line.name().equals("NEIGHBORS_EXE") || line.name().startsWith("CAT_GROUP")) {
        throw line.error(
            "is for categorical variables, which are not supported; make them integers");
      }
      if (line.name().equals("H_MIN") && line.number(line.single()) > 0) {
        throw line.error("changes which points are feasible; remove it, and give --ineq-tol");
      }
    }
  }

  private OutputRoles outputs() {
    var outputs = new OutputRoles();
    Optional<Line> given = parameters.optional("BB_OUTPUT_TYPE");
    if (given.isEmpty()) {
      outputs.add("OBJ");
      outputs.optimize(false);
      return outputs;
    }
    Line line = given.get();
    List<String> types = line.bracketed().orElse(line.words());
    long objectives = types.stream().filter(type -> type.matches("(?i)OBJ(-R)?")).count();
    if (objectives == 0 || objectives > Outputs.MOST_OBJECTIVES) {
      throw line.error(
          objectives == 0
              ? "has no OBJ"
              : "has "
                  + objectives
                  + " OBJ, and Basins takes "
                  + Outputs.MOST_OBJECTIVES
                  + "; make the others constraints, or NOTHING");
    }
    for (int k = 0; k < types.size(); k++) {
      // -R only tells DiscoMADS which outputs to watch.
      String type = types.get(k).toUpperCase(Locale.ROOT).replaceFirst("(?<=.)-R$", "");
      String name =
          type.equals("OBJ") && objectives == 1 ? type : (type.equals("-") ? "NOTHING" : type) + k;
      fingerprint.add(name);
      outputs.add(name);
      switch (type) {
        case "OBJ" -> outputs.optimize(false);
        case "PB", "CSTR", "EB", "PEB", "RPB", "F", "FILTER" ->
            outputs.constrain(Constraint.atMost(name, 0));
        case "EQPB" -> outputs.constrain(Constraint.equalTo(name, 0));
        case "CNT_EVAL" -> notes.add("CNT_EVAL is only recorded; every evaluation counts.");
        case "NOTHING", "-", "EXTRA_O", "BBO_UNDEFINED", "STAT_AVG", "STAT_SUM" -> {}
        default ->
            throw line.error(
                "has the type " + Names.quote(types.get(k)) + ", which is not supported");
      }
    }

    return outputs;
  }

  private Map<String, String> options(boolean front) {
    var options = new TreeMap<String, String>();
    Stream.of("MAX_BB_EVAL", "MAX_EVAL")
        .flatMap(name -> limit(name).stream())
        .min(Long::compare)
        .ifPresent(most -> options.put("max-evals", most.toString()));
    if (front) {
      // In NOMAD 3 the other limits are then those of each subproblem.
      limit("MULTI_OVERALL_BB_EVAL").ifPresent(most -> options.put("max-evals", most.toString()));
    }
    limit("MAX_TIME").ifPresent(seconds -> options.put("max-time", seconds + "s"));
    parameters
        .optional("SEED")
        .ifPresent(
            line -> {
              if (line.single().matches("\\+?\\d{1,18}")) {
                options.put("seed", line.single());
              } else if (line.single().matches("(?i)-1|diff|none")) {
                notes.add("SEED asks for a new seed in each run; give --seed for that.");
              } else {
                throw line.error("must be a whole number, 0 or more");
              }
            });
    if (!front) {
      addTarget(options);
    }
    return options;
  }

  private void addTarget(Map<String, String> options) {
    parameters
        .optional("STOP_IF_FEASIBLE")
        .filter(Line::flag)
        .ifPresent(line -> options.put("target", Double.toString(Double.MAX_VALUE)));
    parameters
        .optional("F_TARGET")
        .map(
            line ->
                line.number(
                    line.bracketed()
                        .filter(inner -> inner.size() == 1)
                        .map(inner -> inner.get(0))
                        .orElseGet(line::single)))
        .filter(Double::isFinite)
        .ifPresent(target -> options.putIfAbsent("target", target.toString()));
  }

  /** Empty for none, which NOMAD writes as INF or -1. */
  private Optional<Long> limit(String name) {
    return parameters
        .optional(name)
        .flatMap(
            line -> {
              double value = line.number(line.single());
              if (value == 0 || (value > 0 && value != Math.rint(value))) {
                throw line.error("must be a whole number, 1 or more");
              }
              return value > 0 && value < Integer.MAX_VALUE / 4.0
                  ? Optional.of((long) value)
                  : Optional.empty();
            });
  }

  /** A misspelt bound must not pass for a setting. */
  private void passOverTheRest() {
    List<String> known =
        Stream.of(READ, LIMITS, NomadVariables.PARAMETERS).flatMap(List::stream).toList();
    for (Line line : parameters.unread()) {
      Optional<String> meant = Names.misspelt(line.name(), known);
      if (meant.isPresent()) {
        throw line.error("is no parameter of NOMAD; did you mean " + meant.get() + "?");
      }
    }
    List<String> names = parameters.unread().stream().map(Line::name).toList();
    if (!names.isEmpty()) {
      notes.add(
          "Passed over NOMAD's own settings: "
              + Names.listed(names, MOST_NAMED)
              + "."
              + (names.stream().anyMatch(name -> name.endsWith("_FILE"))
                  ? " Basins keeps its files where --out says."
                  : ""));
    }
  }
}
