package basins.internal.plan;

import static basins.internal.state.Outcomes.SQUARE;
import static basins.internal.state.Outcomes.end;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;

import basins.internal.chain.ChainOutcome.Fate;
import basins.internal.chain.Job;
import basins.internal.chain.Job.Origin;
import basins.internal.evaluation.Scales;
import basins.internal.local.leastsquares.Assessor;
import basins.internal.minima.EndPoint;
import basins.internal.state.Outcomes;
import basins.internal.state.SearchState;
import basins.internal.stopping.StopReason;
import basins.internal.stopping.Stopping;
import basins.internal.strategy.starts.Jobs;
import basins.problem.Problem;
import basins.problem.ProblemBuilder;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FollowUpsTest {
  private static final long LEFT = 10_000;

  private SearchState state;
  private FollowUps queue;

  private void begin(Problem problem, String... options) {
    state = Outcomes.state(problem, options);
    queue =
        new FollowUps(
            state,
            new Stopping(problem, state, () -> true, false),
            new InFlight(),
            FollowUps.Memory.NEW);
  }

  private void add(Fate fate, EndPoint end, boolean verified) {
    add(
        new Jobs(state).descent(Origin.RANDOM, new Job.Start(end.point().x(), Scales.NONE)),
        fate,
        end,
        verified);
  }

  private void add(Job.Search job, Fate fate, EndPoint end, boolean verified) {
    queue.tell(job, Outcomes.add(state, job.origin(), fate, end, verified));
  }

  private Job next(StopReason stop) {
    FollowUps.Order order = queue.next(stop, LEFT, 100, 0);
    return order == null ? null : order.job();
  }

  private static ProblemBuilder square() {
    return Problem.builder("p").variable("x", 1, 2).variable("y", 1, 2);
  }

  @Test
  void aBestPointWhoseChainWasCutShortIsPolishedOnce() {
    begin(SQUARE);
    add(Fate.FINISHED, end(5, 1.1, 1.1), true);
    assertNull(next(null));
    add(Fate.CUT, end(4, 1.7, 1.7), false);
    assertNull(next(StopReason.TARGET));
    Job.Search polish = assertInstanceOf(Job.Search.class, next(null));
    assertEquals(Origin.BEST, polish.origin());
    assertArrayEquals(new double[] {1.7, 1.7}, polish.start().x());
    assertNull(next(null));
  }

  @Test
  void refinementsGetATenthOfTheRunAndOneMoreWhenItCloses() {
    begin(SQUARE, "max-evals", "10000");
    var jobs = new Jobs(state);
    Job.Search roaming = jobs.roam("de", new Job.Start(new double[] {1, 1}, Scales.NONE), 1, null);
    add(roaming, Fate.FINISHED, end(9, 1.1, 1.1), false);
    add((Job.Search) next(null), Fate.FINISHED, end(9, 1.1, 1.1), true);
    assertEquals(LEFT - 2 * 50, queue.forSearches(LEFT));
    // Each chain costs 50, so the next is affordable after 10 in all.
    for (int chains = 3; chains < 10; chains++) {
      add(roaming, Fate.FINISHED, end(9 - chains, 1.7, 1.7), false);
      assertNull(next(null));
    }
    add(roaming, Fate.FINISHED, end(-5, 1.7, 1.7), false);
    add((Job.Search) next(null), Fate.FINISHED, end(-5, 1.7, 1.7), true);
    add(roaming, Fate.FINISHED, end(-6, 1.3, 1.3), false);
    assertNull(next(null));
    assertEquals(150, queue.next(null, 150, 100, 0).allowance());
    assertEquals(150, queue.forSearches(150));
  }

  @ParameterizedTest
  @CsvSource({"best, 8", "all, 19"})
  void levelEndsGetLinksAsFarAsTheGoalWantsThem(String find, int links) {
    begin(SQUARE, "find", find);
    for (int k = 0; k < 20; k++) {
      add(Fate.FINISHED, end(0, 1 + k / 20.0, 1.5).with(EndPoint.Shape.LEVEL, 1e-5), true);
    }
    assertEquals(
        links, Stream.generate(() -> next(null)).takeWhile(job -> job instanceof Job.Link).count());
  }

  @Test
  void aConfirmedFitIsAssessedAtOnceAndItsEvaluationsAreKept() {
    begin(square().leastSquares(3, (x, residuals) -> {}).build());
    assertEquals(LEFT - Assessor.usualEvaluations(state.domain), queue.spendable(LEFT));
    add(Fate.FINISHED, end(5, 1.1, 1.1), true);
    assertInstanceOf(Job.Assess.class, next(null));
    assertNull(next(null));
  }

  @Test
  void aStochasticBestPointIsMeasuredAfreshWhenTheRunStops() {
    begin(square().stochastic().minimize(x -> 0).build());
    add(Fate.FINISHED, end(5, 1.1, 1.1), true);
    assertNull(next(null));
    assertInstanceOf(Job.Repeat.class, next(StopReason.RULE));
    assertNull(next(StopReason.RULE));
  }
}
