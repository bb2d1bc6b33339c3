package basins.internal.trace;

import basins.internal.chain.ChainOutcome;
import basins.internal.chain.ChainTask;
import basins.internal.chain.Finding;
import basins.internal.chain.Job;
import basins.internal.evaluation.ChainLog;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Sample;
import basins.internal.input.Names;
import basins.internal.minima.set.Minima;
import basins.internal.minima.set.Minimum;
import basins.internal.output.ResultJson;
import basins.internal.source.Failure;
import basins.internal.state.Change;
import basins.internal.state.SearchState;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One chain's lines in a trace, in the user's terms. docs/how-it-works.md lists the events. */
final class ChainLines {
  private final Change change;
  private final ChainOutcome outcome;
  private final Domain domain;
  private final Minima minima;
  private final List<String> lines = new ArrayList<>();

  ChainLines(Change change, SearchState state) {
    this.change = change;
    outcome = change.outcome();
    domain = state.domain;
    minima = state.minima;
  }

  /** {@code task} is null for a chain that another version of Basins planned. */
  List<String> of(@Nullable ChainTask task) {
    if (task != null) {
      add("start", json -> start(task, json));
    }
    outcome.log().forEach(entry -> add(Names.spelling(entry.event()), json -> logged(entry, json)));
    add("end", this::end);
    change.ids().forEach(id -> add("listing", json -> listing(id, json)));
    if (change.ids().isEmpty() && outcome.finding() instanceof Finding.Searched) {
      add(
          "listing",
          json -> {
            json.writeBooleanField("listed", false);
            json.writeStringField("reason", lastReason(ChainLog.Event.VERDICT));
          });
    }
    return lines;
  }

  private void start(ChainTask task, JsonGenerator json) throws IOException {
    json.writeStringField("job", task.job().getClass().getSimpleName().toLowerCase(Locale.ROOT));
    json.writeNumberField("allowance", task.allowance());
    if (task.job() instanceof Job.Search search) {
      json.writeStringField("origin", Names.spelling(search.origin()));
      text(json, "arm", search.arm());
      json.writeStringField("method", search.method());
    }
    if (task.job() instanceof Job.Trials trials) {
      text(json, "arm", trials.arm());
    }
    if (task.job() instanceof Job.Modelling modelling) {
      text(json, "arm", modelling.arm());
      coordinates(modelling.centre(), json);
    }
    if (task.job() instanceof Job.Subproblem subproblem) {
      text(json, "arm", subproblem.arm());
      coordinates(subproblem.start().x(), json);
    }
    if (outcome.finding() instanceof Finding.Searched searched) {
      coordinates(searched.start(), json);
    }
  }

  private void logged(ChainLog.Entry entry, JsonGenerator json) throws IOException {
    text(json, entry.event() == ChainLog.Event.CHECK ? "check" : "solver", entry.name());
    text(json, "reason", entry.reason());
    json.writeNumberField("evaluations", entry.evaluations());
    point(entry.point(), json);
  }

  private void end(JsonGenerator json) throws IOException {
    json.writeStringField("reason", lastReason(ChainLog.Event.STOP));
    json.writeNumberField("evaluations", change.evaluations());
    point(outcome.best(), json);
    Failure failure = outcome.failure();
    if (failure != null) {
      json.writeObjectFieldStart("failure");
      json.writeStringField("code", Names.spelling(failure.code()));
      json.writeStringField("message", failure.message());
      json.writeEndObject();
    }
  }

  private void listing(int id, JsonGenerator json) throws IOException {
    Minimum root = minima.root(id);
    boolean linked = outcome.finding() instanceof Finding.Linked;
    json.writeBooleanField("listed", root.isListed());
    json.writeStringField(
        "reason",
        !root.isListed()
            ? "awaits-link"
            : linked
                ? (change.ids().size() > 1 ? "joined" : "not-joined")
                : id >= change.firstNewId() ? "new-minimum" : "known-minimum");
    json.writeNumberField("entry", id);
    json.writeNumberField("minimum", root.id());
    point(root.end().point(), json);
  }

  /** That of the last such event if the chain ran to its own end, and else what cut it off. */
  private String lastReason(ChainLog.Event event) {
    String fate = Names.spelling(outcome.fate());
    boolean ranToItsEnd =
        outcome.fate() == ChainOutcome.Fate.FINISHED
            || outcome.fate() == ChainOutcome.Fate.POOR
            || outcome.fate() == ChainOutcome.Fate.UNRESPONSIVE;
    return outcome.log().stream()
        .filter(entry -> ranToItsEnd && entry.event() == event)
        .map(ChainLog.Entry::reason)
        .reduce(fate, (earlier, later) -> later);
  }

  private void point(@Nullable Sample point, JsonGenerator json) throws IOException {
    if (point != null) {
      ResultJson.number(json, "objective", domain.orient(point.f()));
      ResultJson.number(json, "violation", point.violation());
      coordinates(point.x(), json);
    }
  }

  private void coordinates(double[] free, JsonGenerator json) throws IOException {
    double[] x = domain.expand(free);
    json.writeFieldName("x");
    json.writeArray(x, 0, x.length);
  }

  private static void text(JsonGenerator json, String field, String value) throws IOException {
    if (!value.isEmpty()) {
      json.writeStringField(field, value);
    }
  }

  private void add(String event, ResultJson.Fields fields) {
    lines.add(
        ResultJson.object(
            json -> {
              json.writeNumberField("chain", outcome.index());
              json.writeStringField("event", event);
              fields.write(json);
            }));
  }
}
