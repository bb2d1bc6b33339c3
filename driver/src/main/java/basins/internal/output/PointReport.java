package basins.internal.output;

import basins.internal.evaluation.Tolerances;
import basins.internal.input.BadInput;
import basins.internal.result.RunResult.ConstraintRange;
import basins.problem.Problem;
import basins.problem.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A problem's outputs at one point that the user chose, which may lie outside the bounds. */
public final class PointReport {
  private final Problem problem;
  private final double[] x;
  private final double[] outputs;

  /** The place among them of the first constraint. */
  private final int first;

  private final List<ConstraintRange> ranges;
  private final List<String> notes = new ArrayList<>();
  private @Nullable String failure;
  private double violation;
  private boolean feasible = true;

  private PointReport(Problem problem, double[] x, Tolerances tolerances) {
    this.problem = problem;
    this.x = x;
    ranges = ConstraintRange.of(problem, tolerances);
    first = problem.objectives().size();
    outputs = new double[first + ranges.size()];
    Arrays.fill(outputs, Double.NaN);
  }

  public static PointReport evaluate(Problem problem, double[] x, Tolerances tolerances) {
    if (x.length != problem.variables().size()) {
      throw new BadInput(
          problem.name()
              + " has "
              + Figures.count(problem.variables().size(), "variable", "variables")
              + ", but the point has "
              + Figures.count(x.length, "value", "values"));
    }
    PointReport report = new PointReport(problem, x, tolerances);
    report.compute();
    report.judge();
    return report;
  }

  public boolean failed() {
    return failure != null;
  }

  public String text() {
    TextTable table = new TextTable();
    for (int i = 0; i < first; i++) {
      table.add(
          first == 1 ? "objective" : problem.objectives().get(i).name(),
          Figures.of(outputs[i], 15));
    }
    for (int j = 0; j < ranges.size(); j++) {
      ConstraintRange range = ranges.get(j);
      table.add(
          range.name(),
          Figures.of(outputs[j + first], 15),
          ResultText.limits(range.lower(), range.upper()),
          range.isViolated(outputs[j + first]) ? "violated" : "");
    }
    table.add("violation", Figures.of(violation, 15), status());
    StringBuilder text = new StringBuilder(table.render(""));
    notes.forEach(note -> text.append("Note: ").append(TextTable.printable(note)).append('\n'));
    return text.toString();
  }

  public String json() {
    return ResultJson.object(
        json -> {
          json.writeStringField("problem", problem.name());
          json.writeStringField("status", status());
          ResultJson.texts(
              json, "variables", problem.variables().stream().map(Variable::name).toList());
          json.writeFieldName("x");
          json.writeArray(x, 0, x.length);
          ResultJson.number(json, "objective", outputs[0]);
          if (first > 1) {
            json.writeFieldName("objectives");
            ResultJson.numbers(json, Arrays.stream(outputs, 0, first));
          }
          json.writeArrayFieldStart("constraints");
          for (int j = 0; j < ranges.size(); j++) {
            ConstraintRange range = ranges.get(j);
            json.writeStartObject();
            json.writeStringField("name", range.name());
            ResultJson.number(json, "value", outputs[j + first]);
            ResultJson.number(json, "lower", range.lower());
            ResultJson.number(json, "upper", range.upper());
            ResultJson.number(
                json,
                "violation",
                Double.isFinite(outputs[j + first])
                    ? range.violation(outputs[j + first])
                    : Double.NaN);
            json.writeEndObject();
          }
          json.writeEndArray();
          ResultJson.number(json, "violation", violation);
          ResultJson.texts(json, "notes", notes);
        });
  }

  private String status() {
    return failed() ? "failed" : feasible ? "feasible" : "infeasible";
  }

  private void compute() {
    try {
      problem.evaluate(x.clone(), outputs);
      failure =
          Arrays.stream(outputs).allMatch(Double::isFinite)
              ? null
              : "an output is not a finite number";
    } catch (BadInput fatal) {
      throw fatal;
    } catch (Exception thrown) {
      failure = thrown.toString();
    }
  }

  private void judge() {
    for (int j = 0; j < ranges.size(); j++) {
      violation = Math.max(violation, ranges.get(j).violation(outputs[j + first]));
      feasible &= !ranges.get(j).isViolated(outputs[j + first]);
    }
    for (int i = 0; i < x.length; i++) {
      Variable variable = problem.variables().get(i);
      double allowed = variable.nearest(x[i]);
      if (allowed != x[i]) {
        feasible = false;
        notes.add(
            variable.name()
                + " = "
                + x[i]
                + " is not an allowed value; the nearest is "
                + allowed
                + ".");
      }
    }
    if (failure != null) {
      violation = Double.NaN;
      notes.add("The point failed: " + failure);
    }
  }
}
