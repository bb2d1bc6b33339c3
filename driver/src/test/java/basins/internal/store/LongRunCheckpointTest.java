package basins.internal.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import basins.internal.archive.Archive;
import basins.internal.engine.InlineEngine;
import basins.internal.output.ResultJson;
import basins.internal.result.RunResult;
import basins.internal.search.Observer;
import basins.internal.search.Search;
import basins.internal.search.Snapshot;
import basins.internal.settings.RunSettings;
import basins.problem.Problem;
import basins.problem.ProblemBuilder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LongRunCheckpointTest {
  private final AtomicLong calls = new AtomicLong();
  private byte[] stored;

  private String solve(long interruptAt, Snapshot from) {
    ProblemBuilder builder = Problem.builder("ripples");
    IntStream.range(0, 5).forEach(i -> builder.variable("x" + i, -9, 9));
    Problem problem =
        builder
            .minimize(
                x -> {
                  calls.incrementAndGet();
                  return IntStream.range(0, 5)
                      .mapToDouble(i -> Math.sin(x[i] * x[(i + 1) % 5] + i) + Math.cos(7 * x[i]))
                      .sum();
                })
            .build();
    Observer observer =
        new Observer() {
          @Override
          public boolean isInterrupted() {
            return calls.get() > interruptAt;
          }

          @Override
          public void checkpoint(Supplier<Snapshot> snapshot, boolean last) {
            stored = StoredJson.compact(snapshot.get());
          }
        };
    RunSettings settings = RunSettings.of(Map.of("max-evals", "400000"));
    RunResult result =
        new Search(problem, settings, Archive.of(problem, List.of()), observer, from)
            .run(setup -> new InlineEngine(setup, Path::of, null));
    return ResultJson.of(result).replaceAll("\"seconds\":[^,}]+", "");
  }

  @Test
  void aRunThatRecombinesGoesOnAsItWouldHave() {
    String whole = solve(Long.MAX_VALUE, null);
    calls.set(0);
    solve(300_000, null);
    assertTrue(new String(stored, StandardCharsets.UTF_8).contains("\"span\":{"));
    assertEquals(
        whole, solve(Long.MAX_VALUE, StoredJson.read("checkpoint", stored, 0, Snapshot.class)));
  }
}
