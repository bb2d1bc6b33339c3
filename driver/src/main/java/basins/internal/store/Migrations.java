package basins.internal.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Brings what earlier releases stored up to the present formats. */
final class Migrations {
  /** Before failures had codes, these words opened each one whose answer could not be read. */
  private static final String MALFORMED = "the simulator's answer can't be read: ";

  private Migrations() {}

  /** {@code format} is that of {@code stored}, and may be any up to the present one. */
  static ObjectNode checkpoint(int format, ObjectNode stored) {
    ObjectNode checkpoint = format == 1 ? Format1.checkpoint(stored) : stored;
    if (format <= 2) {
      checkpoint
          .at("/facts/finished")
          .forEach(outcome -> ((ObjectNode) outcome).putNull("estimate").putNull("assessment"));
    }
    if (format <= 3) {
      checkpoint.at("/facts/finished").forEach(outcome -> outcome((ObjectNode) outcome));
      checkpoint.get("facts").findParents("floors").forEach(end -> endPoint((ObjectNode) end));
      checkpoint.get("facts").findValues("estimate").forEach(Migrations::estimate);
      if (checkpoint.at("/facts/tally/firstFailures") instanceof ArrayNode failures) {
        replaceEach(failures, Migrations::failure);
      }
    }
    if (format <= 4) {
      checkpoint
          .get("facts")
          .findParents("atWall")
          .forEach(end -> ((ObjectNode) end).putArray("multipliers"));
      checkpoint
          .at("/facts/finished")
          .forEach(outcome -> ((ObjectNode) outcome.get("cost")).put("derivatives", 0));
      ((ObjectNode) checkpoint.at("/facts/tally")).put("derivativeEvaluations", 0);
    }
    if (format <= 5) {
      withOutliers(checkpoint);
    }
    return checkpoint;
  }

  /** A line of an archive. */
  static byte[] evaluation(int format, byte[] stored) {
    if (format > 2
        || !(StoredJson.tree(stored) instanceof ObjectNode evaluation)
        || !evaluation.has("error")) {
      return stored;
    }
    evaluation.putArray("remarks");
    return StoredJson.compact(evaluation.set("failure", failure(evaluation.remove("error"))));
  }

  /** The details of a solve, likewise. */
  static ObjectNode details(int format, ObjectNode stored) {
    ObjectNode details = format == 1 ? Format1.details(stored) : stored;
    ObjectNode result = (ObjectNode) details.get("result");
    if (format <= 2) {
      result.putNull("estimate").putNull("fit");
    }
    if (format <= 3) {
      group(
          result, "subject", "problem", "method", "seed", "maximizes", "variables", "constraints");
      group(
          result,
          "effort",
          "chains",
          "skipped",
          "evaluations",
          "failedEvaluations",
          "evaluationsToTarget",
          "evaluationLimit",
          "seconds");
      group(result, "history", "trace", "discoveries", "starts");
    }
    if (format <= 4) {
      estimate(result.get("estimate"));
      replaceEach(
          (ArrayNode) result.get("notes"),
          text -> result.objectNode().put("code", "UNKNOWN").set("text", text));
    }
    if (format <= 5) {
      result.putArray("multipliers");
      ((ObjectNode) result.get("effort")).putNull("derivativeEvaluations");
    }
    if (format <= 6) {
      withOutliers(details);
      result.putNull("front");
      if (result.get("fit") instanceof ObjectNode fit) {
        fit.putNull("profiles");
      }
    }
    return details;
  }

  /** A file of a study's journal. */
  static ArrayNode runs(int format, ArrayNode runs) {
    if (format == 1) {
      runs.forEach(run -> ((ObjectNode) run).putNull("front"));
    }
    return runs;
  }

  /** A manifest of format 1 or 2, whose models have one data file at most. */
  static byte[] manifest(byte[] stored) {
    JsonNode manifest = StoredJson.tree(stored);
    for (JsonNode model : manifest.path("problems")) {
      if (model instanceof ObjectNode fields) {
        fields.putArray("moreData");
      }
    }
    return StoredJson.compact(manifest);
  }

  /** Up to format 3, an outcome had the fields of all findings, and a kind. */
  private static void outcome(ObjectNode outcome) {
    String kind = outcome.remove("kind").asText();
    ObjectNode finding = outcome.putObject("finding");
    switch (kind) {
      case "LINK" -> finding.put("type", "Linked").set("ids", outcome.get("reached"));
      case "REPEAT" -> finding.put("type", "Repeated");
      case "ASSESSMENT" ->
          finding.put("type", "Assessed").set("assessment", outcome.get("assessment"));
      default -> {
        finding.put("type", "Searched").putNull("first").putNull("assessment");
        finding.put(
            "origin",
            Map.of("SAMPLED", "RANDOM", "GIVEN", "GIVEN", "REFINE", "BEST")
                .getOrDefault(kind, "GUIDED"));
        List.of("start", "ends", "reached")
            .forEach(field -> finding.set(field, outcome.get(field)));
      }
    }
    outcome.remove(List.of("start", "ends", "reached", "assessment"));
    outcome.set("failure", failure(outcome.remove("message")));
    outcome.putArray("log");
    ObjectNode cost = (ObjectNode) outcome.get("cost");
    cost.set("counted", cost.remove("bill"));
  }

  private static void endPoint(ObjectNode end) {
    ObjectNode scales = end.put("atWall", false).putObject("scales");
    scales.set("floors", end.remove("floors"));
    scales.putArray("widths");
  }

  private static void estimate(JsonNode estimate) {
    if (estimate instanceof ObjectNode fields) {
      fields.put("copied", false);
    }
  }

  /** Means used to leave out no call. */
  private static void withOutliers(JsonNode stored) {
    for (JsonNode estimate : stored.findParents("copied")) {
      ((ObjectNode) estimate).put("outliers", 0).put("meanOfAll", "NaN");
    }
  }

  private static JsonNode failure(JsonNode text) {
    return text.isNull()
        ? text
        : JsonNodeFactory.instance
            .objectNode()
            .put("code", text.asText().startsWith(MALFORMED) ? "MALFORMED" : "ERROR")
            .set("message", text);
  }

  private static void replaceEach(ArrayNode array, UnaryOperator<JsonNode> change) {
    for (int k = 0; k < array.size(); k++) {
      array.set(k, change.apply(array.get(k)));
    }
  }

  private static void group(ObjectNode flat, String name, String... fields) {
    ObjectNode group = flat.putObject(name);
    for (String field : fields) {
      group.set(field, flat.remove(field));
    }
  }
}
