package basins.internal.output;

import basins.internal.evaluation.Estimate;
import basins.internal.input.Names;
import basins.internal.local.leastsquares.Assessment;
import basins.internal.result.Fit;
import basins.internal.result.Note;
import basins.internal.result.ParetoFront;
import basins.internal.result.RunResult;
import basins.internal.result.RunResult.Optimum;
import basins.internal.result.RunResult.Solution;
import basins.internal.stopping.StopRule;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The JSON result. Scripts read these fields, so none may change or go. */
public final class ResultJson {
  public static final int FORMAT = 1;

  /** Writes the fields of one object. */
  @FunctionalInterface
  public interface Fields {
    void write(JsonGenerator json) throws IOException;
  }

  private ResultJson() {}

  public static String of(RunResult result) {
    return object(json -> write(result, json));
  }

  /** One versioned object on one line, in ASCII so that no terminal's encoding can spoil it. */
  public static String object(Fields fields) {
    StringWriter text = new StringWriter();
    JsonFactory factory = JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
    try (JsonGenerator json = factory.createGenerator(text)) {
      json.writeStartObject();
      json.writeNumberField("format", FORMAT);
      fields.write(json);
      json.writeEndObject();
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }

  /** Writes null in place of NaN or an infinity, which JSON lacks. */
  public static void number(JsonGenerator json, String name, double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumberField(name, value);
    } else {
      json.writeNullField(name);
    }
  }

  public static void texts(JsonGenerator json, String name, List<String> texts) throws IOException {
    json.writeArrayFieldStart(name);
    for (String text : texts) {
      json.writeString(text);
    }
    json.writeEndArray();
  }

  private static void write(RunResult result, JsonGenerator json) throws IOException {
    json.writeStringField("problem", result.subject().problem());
    json.writeStringField("method", result.subject().method());
    json.writeNumberField("seed", result.subject().seed());
    json.writeStringField("status", Names.spelling(result.status()));
    json.writeStringField("stop", Names.spelling(result.stop()));
    texts(json, "variables", result.subject().variables());
    Solution best = result.best();
    if (best == null) {
      json.writeNullField("best");
    } else {
      json.writeObjectFieldStart("best");
      write(best, json);
      if (result.multipliers().length > 0) {
        json.writeFieldName("multipliers");
        numbers(json, DoubleStream.of(result.multipliers()));
      }
      Estimate estimate = result.estimate();
      if (estimate != null) {
        number(json, "standardError", estimate.standardError());
        json.writeNumberField("repeats", estimate.repeats());
      }
      json.writeEndObject();
    }
    if (result.fit() != null && best != null) {
      write(result.fit(), best, json);
    }
    if (result.front() != null) {
      write(result.front(), json);
    }
    json.writeArrayFieldStart("minima");
    for (Optimum optimum : result.minima()) {
      json.writeStartObject();
      write(optimum.solution(), json);
      json.writeNumberField("hits", optimum.hits());
      json.writeBooleanField("global", optimum.global());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeNumberField("chains", result.effort().chains());
    json.writeNumberField("skipped", result.effort().skipped());
    number(json, "uncovered", result.uncovered());
    RunResult.Assurance assurance = result.assurance();
    if (assurance != null) {
      json.writeObjectFieldStart("evidence");
      json.writeBooleanField("confirmed", assurance.confirmed());
      json.writeNumberField("starts", assurance.starts());
      number(json, "confidence", StopRule.CONFIDENCE);
      number(json, "better", assurance.better());
      number(json, "unseen", assurance.unseen());
      json.writeEndObject();
    }
    json.writeNumberField("evaluations", result.effort().evaluations());
    Long withDerivatives = result.effort().derivativeEvaluations();
    if (withDerivatives != null) {
      json.writeNumberField("derivativeEvaluations", withDerivatives);
    }
    json.writeNumberField("failedEvaluations", result.effort().failedEvaluations());
    Long toTarget = result.effort().evaluationsToTarget();
    if (toTarget == null) {
      json.writeNullField("evaluationsToTarget");
    } else {
      json.writeNumberField("evaluationsToTarget", toTarget);
    }
    json.writeBooleanField("unbounded", result.unbounded());
    texts(json, "notes", result.noteTexts());
    if (result.notes().stream().noneMatch(note -> note.code() == Note.Code.UNKNOWN)) {
      texts(
          json,
          "noteCodes",
          result.notes().stream().map(note -> Names.spelling(note.code())).toList());
    }
    number(json, "seconds", Math.rint(result.effort().seconds() * 1000) / 1000);
  }

  private static void write(ParetoFront front, JsonGenerator json) throws IOException {
    texts(json, "objectives", front.objectives());
    json.writeArrayFieldStart("front");
    for (ParetoFront.Entry entry : front.entries()) {
      json.writeStartObject();
      json.writeFieldName("objectives");
      numbers(json, DoubleStream.of(entry.objectives()));
      json.writeFieldName("x");
      numbers(json, DoubleStream.of(entry.solution().x()));
      json.writeEndObject();
    }
    json.writeEndArray();
    if (!front.entries().isEmpty()) {
      json.writeNumberField("knee", front.knee());
    }
  }

  private static void write(Fit fit, Solution best, JsonGenerator json) throws IOException {
    int n = best.x().length;
    json.writeObjectFieldStart("fit");
    json.writeNumberField("observations", fit.observations());
    Assessment assessment = fit.assessment();
    if (assessment != null) {
      json.writeNumberField("degreesOfFreedom", assessment.freedom());
      number(json, "residualDeviation", assessment.deviation());
    }
    json.writeFieldName("standardErrors");
    numbers(json, IntStream.range(0, n).mapToDouble(fit::standardError));
    json.writeArrayFieldStart("intervals");
    for (int i = 0; i < n; i++) {
      numbers(json, DoubleStream.of(fit.end(i, best.x()[i], -1), fit.end(i, best.x()[i], 1)));
    }
    json.writeEndArray();
    json.writeArrayFieldStart("correlations");
    for (int i : IntStream.range(0, n).toArray()) {
      numbers(json, IntStream.range(0, n).mapToDouble(j -> fit.correlation(i, j)));
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  static void numbers(JsonGenerator json, DoubleStream values) throws IOException {
    json.writeStartArray();
    for (double value : values.toArray()) {
      if (Double.isFinite(value)) {
        json.writeNumber(value);
      } else {
        json.writeNull();
      }
    }
    json.writeEndArray();
  }

  public static void write(Solution solution, JsonGenerator json) throws IOException {
    number(json, "objective", solution.objective());
    number(json, "violation", solution.violation());
    json.writeFieldName("x");
    json.writeArray(solution.x(), 0, solution.x().length);
  }
}
