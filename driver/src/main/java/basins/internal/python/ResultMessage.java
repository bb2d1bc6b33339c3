package basins.internal.python;

import basins.internal.engine.spark.Bytes;
import basins.internal.output.ResultJson;
import basins.internal.output.ResultText;
import basins.internal.output.report.Reports;
import basins.internal.result.RunResult;
import basins.internal.store.Manifest;
import basins.internal.store.SolveDetails;
import basins.internal.study.design.Experiment;
import java.io.Serializable;
import java.util.Base64;

/** A result as the client takes it. */
final class ResultMessage {
  private ResultMessage() {}

  /** The JSON result, what SciPy's users expect beside it, and what its report needs. */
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
          json.writeBinaryField(
              "report",
              Bytes.of(
                  new Report(
                      experiment.manifest(), SolveDetails.of(experiment.problem(0), result))));
        });
  }

  /** The HTML of such a message's report. */
  static String report(String packed) {
    Report report = Bytes.read(Base64.getDecoder().decode(packed), Report.class);
    return Reports.html(report.manifest(), report.details());
  }

  /** Drawing it would add a tenth to a short run, and few are asked for. */
  private record Report(Manifest manifest, SolveDetails details) implements Serializable {}
}
