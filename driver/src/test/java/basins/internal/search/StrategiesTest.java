package basins.internal.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import basins.internal.chain.ChainOutcome;
import basins.internal.chain.Opening;
import basins.internal.chain.Opening.Kind;
import basins.internal.evaluation.Domain;
import basins.internal.minima.EndPoint;
import basins.problem.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Drives strategies with made-up outcomes, so that no method runs. */
class StrategiesTest {
  private static final Problem SQUARE =
      Problem.builder("p").variable("x", 1, 2).variable("y", 1, 2).minimize(x -> 0).build();

  private final SplittableRandom random = new SplittableRandom(1);
  private SearchState state;
  private Strategy strategy;

  private void begin(String method) {
    state =
        new SearchState(
            new Domain(SQUARE),
            RunSettings.of(Map.of("method", method)),
            Archive.of(SQUARE, List.of()),
            null);
    strategy = Strategies.of(state);
  }

  /** Runs chains one after another, and returns their kinds. */
  private List<Kind> play(int chains, boolean searchWanted, Function<Opening, EndPoint> landscape) {
    List<Kind> kinds = new ArrayList<>();
    for (Opening opening;
        kinds.size() < chains
            && (opening = strategy.ask(random, searchWanted, Long.MAX_VALUE)) != null; ) {
      EndPoint end = landscape.apply(opening);
      var cost = new ChainOutcome.Cost(50, 0, 0, List.of(), List.of());
      strategy.tell(
          state.add(
              new ChainOutcome(
                  state.tally.planned++,
                  opening.kind(),
                  ChainOutcome.Fate.FINISHED,
                  opening.start(),
                  cost,
                  end.point(),
                  null,
                  null,
                  true,
                  List.of(end),
                  List.of(),
                  null)));
      kinds.add(opening.kind());
    }
    return kinds;
  }

  private static EndPoint bowl(Opening opening) {
    return MinimaSetTest.end(0, 1.5, 1.5);
  }

  private EndPoint rugged(Opening opening) {
    return MinimaSetTest.end(1 + random.nextDouble(), opening.start());
  }

  @Test
  void aMultistartSamplesOnlyWhileTheRuleAsksAndNamesTheNearestMinimum() {
    begin("addf");
    assertEquals(Set.of(Kind.SAMPLED), Set.copyOf(play(20, true, this::rugged)));
    assertNull(strategy.ask(random, false, Long.MAX_VALUE));
    Opening next = strategy.ask(random, true, Long.MAX_VALUE);
    assertEquals("addf", next.method());
    assertEquals(
        state.minima.nearest(next.start(), 1).get(0).id(), next.guidance().known().get(0).id());
    assertEquals(0, next.guidance().trust());
  }

  @Test
  void onlyRandomStartsThatWentDownToAMinimumAreEvidence() {
    begin("sqp");
    EndPoint end = MinimaSetTest.end(0, 1.5, 1.5);
    var cost = new ChainOutcome.Cost(50, 0, 0, List.of(), List.of());
    for (ChainOutcome.Fate fate : ChainOutcome.Fate.values()) {
      for (List<EndPoint> ends : List.of(List.of(end), List.<EndPoint>of())) {
        for (Kind kind : List.of(Kind.SAMPLED, Kind.HOP)) {
          state.add(
              new ChainOutcome(
                  0,
                  kind,
                  fate,
                  new double[] {1, 1},
                  cost,
                  end.point(),
                  null,
                  null,
                  true,
                  ends,
                  List.of(),
                  null));
        }
      }
    }
    assertEquals(1, state.evidence.searches);
  }

  @Test
  void onABowlAutoIsAMultistart() {
    begin("auto");
    assertEquals(Set.of(Kind.SAMPLED), Set.copyOf(play(40, true, StrategiesTest::bowl)));
    assertTrue(strategy.isSpent());
  }

  @Test
  void onARuggedSurfaceAutoMostlyHopsAndEndsWhenHopsGainNothing() {
    begin("auto");
    List<Kind> kinds = play(60, true, this::rugged);
    assertTrue(Collections.frequency(kinds, Kind.HOP) > Collections.frequency(kinds, Kind.SAMPLED));
    assertTrue(kinds.contains(Kind.SWEEP));

    play(1, true, opening -> MinimaSetTest.end(0, 1, 1));
    assertFalse(strategy.isSpent());
    assertEquals(Collections.nCopies(30, Kind.HOP), play(1000, false, this::rugged));
    assertTrue(strategy.isSpent());
  }

  @Test
  void autoGoesOnFromItsMemoryAsItWouldHave() {
    begin("auto");
    play(60, true, this::rugged);
    Map<String, Double> memory = new HashMap<>();
    strategy.save(memory);
    Strategy restored = Strategies.of(state);
    restored.restore(memory);
    for (int seed = 0; seed < 20; seed++) {
      assertArrayEquals(
          strategy.ask(new SplittableRandom(seed), true, Long.MAX_VALUE).start(),
          restored.ask(new SplittableRandom(seed), true, Long.MAX_VALUE).start());
    }
  }
}
