package basins.internal.strategy;

import static basins.internal.state.Outcomes.SQUARE;
import static basins.internal.state.Outcomes.end;
import static java.util.Collections.frequency;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import basins.internal.chain.ChainOutcome.Fate;
import basins.internal.chain.Job;
import basins.internal.chain.Job.Origin;
import basins.internal.minima.EndPoint;
import basins.internal.state.Outcomes;
import basins.internal.state.SearchState;
import basins.problem.Problem;
import basins.problem.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Drives strategies with made-up outcomes, so that no method runs. */
class StrategiesTest {
  private final SplittableRandom random = new SplittableRandom(1);
  private SearchState state;
  private Strategy strategy;

  private void begin(Problem problem, String... options) {
    state = Outcomes.state(problem, options);
    strategy = Strategy.of(state, new Strategy.Stateless());
  }

  /** Runs chains one after another, and returns their arms. */
  private List<String> play(
      int chains, boolean startsWanted, Function<Job.Search, EndPoint> landscape) {
    List<String> arms = new ArrayList<>();
    for (Job.Search job;
        arms.size() < chains
            && (job = strategy.ask(random, startsWanted, Long.MAX_VALUE)) != null; ) {
      strategy.tell(
          job, Outcomes.add(state, job.origin(), Fate.FINISHED, landscape.apply(job), true));
      arms.add(job.arm());
    }
    return arms;
  }

  private static EndPoint bowl(Job.Search job) {
    return end(0, 1.5, 1.5);
  }

  private EndPoint rugged(Job.Search job) {
    return end(1 + random.nextDouble(), job.start().x());
  }

  @Test
  void aMultistartSamplesOnlyWhileTheRuleAsksAndNamesTheNearestMinimum() {
    begin(SQUARE, "method", "addf");
    play(20, true, this::rugged);
    assertEquals(20, state.evidence.searches);
    assertNull(strategy.ask(random, false, Long.MAX_VALUE));
    Job.Search next = strategy.ask(random, true, Long.MAX_VALUE);
    assertEquals("addf", next.method());
    assertEquals(
        state.minima.nearest(next.start().x(), 1).get(0).id(),
        next.guidance().known().minima().get(0).id());
    assertFalse(next.guidance().known().early());
  }

  @Test
  void onlyRandomStartsThatWentDownToAMinimumAreEvidence() {
    begin(SQUARE, "method", "sqp");
    for (Fate fate : Fate.values()) {
      for (Origin origin : Origin.values()) {
        Outcomes.add(state, origin, fate, end(0, 1.5, 1.5), true);
        Outcomes.add(state, origin, fate, end(0, 1.5, 1.5), false);
      }
    }
    assertEquals(1, state.evidence.searches);
  }

  @Test
  void restartsDoubleThePopulationUntilRunsAgree() {
    begin(SQUARE, "method", "cmaes");
    List<Integer> factors = new ArrayList<>();
    Iterator<Double> objectives = List.of(5.0, 4.0, 3.0, 3.0, 3.0, 9.0).iterator();
    play(
        6,
        true,
        job -> {
          factors.add(job.guidance().effort());
          return end(objectives.next(), job.start().x());
        });
    assertEquals(List.of(1, 2, 4, 8, 4, 2), factors);
  }

  @Test
  void onABowlAutoIsAMultistart() {
    begin(SQUARE);
    assertEquals(Set.of("random"), Set.copyOf(play(40, true, StrategiesTest::bowl)));
    assertTrue(strategy.isDone());
  }

  @Test
  void onARuggedSurfaceAutoMostlyHopsAndEndsWhenHopsGainNothing() {
    begin(SQUARE);
    List<String> arms = play(60, true, this::rugged);
    assertTrue(frequency(arms, "hop") > frequency(arms, "random"), arms::toString);
    assertTrue(arms.contains("sweep"));

    play(1, true, job -> end(0, 1, 1));
    assertFalse(strategy.isDone());
    List<String> owed = new ArrayList<>(play(1000, false, this::rugged));
    owed.removeIf("recombination"::equals);
    assertEquals(Collections.nCopies(30, "hop"), owed);
    assertTrue(strategy.isDone());
  }

  @Test
  void anArmThatGainsGetsMoreAndOneThatNeverDoesFadesAway() {
    begin(SQUARE);
    Function<Job.Search, EndPoint> idle =
        job -> end(1 + 1e-3 * (double) state.tally.planned, job.start().x());
    List<String> early = play(300, true, idle);
    play(20_000, true, idle);
    List<String> late = play(300, true, idle);
    assertTrue(
        frequency(early, "random") < 60 && frequency(late, "random") > 150,
        () -> early + " " + late);

    begin(SQUARE);
    List<String> gaining =
        play(
            300,
            true,
            job ->
                job.arm().equals("sweep")
                    ? end((double) -state.tally.planned, job.start().x())
                    : idle.apply(job));
    assertTrue(frequency(gaining, "sweep") >= 2 * frequency(early, "sweep"), gaining::toString);
  }

  @ParameterizedTest
  @CsvSource({
    "best, de evolution hop random recombination sweep",
    "global, hop niche random sweep",
    "all, gap random"
  })
  void eachGoalHasItsOwnArms(String find, String arms) {
    begin(SQUARE, "find", find);
    assertEquals(arms, String.join(" ", new TreeSet<>(play(400, true, this::rugged))));
  }

  @Test
  void armsKeepAwayFromProblemsThatTheyDoNotSuit() {
    begin(
        Problem.builder("p")
            .variable("x", 1, 2)
            .variable("y", 1, 2)
            .minimize(x -> 0)
            .equalTo("c", x -> x[0], 1)
            .build());
    assertEquals(Set.of("random", "hop"), Set.copyOf(play(200, true, this::rugged)));
    begin(
        Problem.builder("p")
            .variable(Variable.integer("x", 0, 99))
            .variable(Variable.integer("y", 0, 99))
            .minimize(x -> 0)
            .build());
    List<String> arms =
        play(
            200, true, job -> end(1 + random.nextDouble(), random.nextInt(99), random.nextInt(99)));
    assertTrue(arms.contains("walk") && !arms.contains("evolution"), arms::toString);
  }

  @Test
  void autoGoesOnFromItsMemoryAsItWouldHave() {
    begin(SQUARE);
    play(60, true, this::rugged);
    Strategy restored = Strategy.of(state, strategy.memory());
    for (int seed = 0; seed < 20; seed++) {
      assertArrayEquals(
          strategy.ask(new SplittableRandom(seed), true, Long.MAX_VALUE).start().x(),
          restored.ask(new SplittableRandom(seed), true, Long.MAX_VALUE).start().x());
    }
  }
}
