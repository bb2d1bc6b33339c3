package basins.internal.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns the files of format 1 into those of format 2. */
final class Format1 {
  private Format1() {}

  /** Its facts, with the outcomes of chains that had finished. It has no agenda. */
  static ObjectNode checkpoint(ObjectNode old) {
    ObjectNode facts = old.deepCopy();
    facts.remove(List.of("doubleBox", "portfolio", "planned"));
    ((ObjectNode) facts.get("tally"))
        .put("objectiveVaries", true)
        .put("links", 0)
        .remove(List.of("searches", "longestChain", "bestIsRough"));

    int sampled = 0;
    for (JsonNode minimum : facts.get("minima")) {
      end((ObjectNode) minimum.get("end"));
      ((ObjectNode) minimum).set("parent", minimum.get("id"));
      // The anchor was in normalized coordinates.
      ((ObjectNode) minimum).set("anchor", minimum.at("/end/point/x"));
      sampled += minimum.get("sampledHits").asLong() > 0 ? 1 : 0;
    }
    facts.set(
        "evidence",
        ((ObjectNode) old.get("doubleBox")).put("minima", sampled).put("searchesAtLastGain", 0));

    ObjectNode ledger = facts.putObject("ledger");
    ledger.putArray("points");
    ledger.putArray("payers");

    Map<Long, JsonNode> kinds = new HashMap<>();
    old.get("planned").forEach(task -> kinds.put(task.get("index").asLong(), task.get("kind")));
    for (JsonNode outcome : facts.get("finished")) {
      outcome((ObjectNode) outcome).set("kind", kinds.get(outcome.get("index").asLong()));
    }
    ObjectNode checkpoint = old.objectNode().put("agendaVersion", 0);
    return checkpoint.set("facts", facts);
  }

  private static ObjectNode outcome(ObjectNode outcome) {
    ObjectNode cost = outcome.putObject("cost");
    // A chain ended at the very point that met the target.
    cost.set("toTarget", outcome.get("evaluations"));
    for (String field : List.of("evaluations", "failures", "trace")) {
      cost.set(field, outcome.remove(field));
    }
    cost.putArray("bill");
    outcome.get("ends").forEach(end -> end((ObjectNode) end));
    return outcome.put("varied", true);
  }

  private static void end(ObjectNode end) {
    end.put("shape", end.remove("flat").isEmpty() ? "ISOLATED" : "LEVEL").putArray("floors");
    // Format 1 didn't say what the tolerances were worth, so they get the most that is believed.
    end.putObject("slack").put("gain", Double.MAX_VALUE).putArray("rows");
  }

  /** The details of a solve, whose result said nothing of its evidence. */
  static ObjectNode details(ObjectNode old) {
    ((ObjectNode) old.get("result")).putNull("assurance");
    return old;
  }
}
