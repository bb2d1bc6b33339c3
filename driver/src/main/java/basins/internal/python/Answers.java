package basins.internal.python;

import basins.internal.output.ResultJson;
import basins.internal.output.ResultText;
import basins.internal.output.report.Reports;
import basins.internal.result.RunResult;
import basins.internal.store.SolveDetails;
import basins.internal.study.design.Experiment;

/** A result as the client takes it. */
final class Answers {
  private Answers() {}

  /** The JSON result, what SciPy's users expect beside it, and the report. */
  static String of(RunResult result, Experiment experiment) {
    return ResultJson.object(
        json -> {
          json.writeFieldName("result");
          json.writeRawValue(ResultJson.of(result));
          String missed =
              result.status() == RunResult.Status.FEASIBLE ? "" : "No feasible point was found. ";
          json.writeStringField(
              "message",
              (missed
                      + "Stopped because "
                      + ResultText.reason(result)
                      + ". "
                      + ResultText.evidence(result, experiment.settings(0).find()))
                  .strip());
          json.writeArrayFieldStart("constraints");
          for (double value : result.best() == null ? new double[0] : result.best().constraints()) {
            json.writeNumber(value);
          }
          json.writeEndArray();
          json.writeStringField(
              "report",
              Reports.html(experiment.manifest(), SolveDetails.of(experiment.problem(0), result)));
        });
  }
}
