package basins.internal.local;

import static basins.internal.evaluation.Small.at;
import static basins.internal.evaluation.Small.box;
import static basins.internal.evaluation.Small.evaluator;
import static basins.internal.evaluation.Small.logged;
import static basins.internal.evaluation.Small.random;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import basins.internal.evaluation.ChainLog;
import basins.internal.evaluation.Evaluator;
import basins.internal.local.Ending.Status;
import basins.internal.local.lbfgs.Lbfgsb;
import basins.internal.local.leastsquares.LevenbergMarquardt;
import basins.internal.local.ranks.LocalCmaes;
import basins.internal.local.shor.RAlgorithm;
import basins.internal.local.sqp.Sqp;
import basins.internal.local.trust.TrustRegion;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a descent relies on, for every local solver. */
class LocalSolverContractTest {
  /**
   * A fit whose minimum within the bounds is 2, at (2, −1). Without them it would be at (3, −1).
   */
  private final Evaluator evaluator =
      evaluator(
          box(2, -2, 2)
              .slow()
              .leastSquares(
                  3,
                  (x, r) -> {
                    r[0] = x[0] - 3;
                    r[1] = Math.expm1(x[1] + 1);
                    r[2] = 1;
                  }));

  static Stream<Function<Evaluator, LocalSolver>> solvers() {
    return Stream.of(
        evaluator -> new Sqp(evaluator, random()),
        LevenbergMarquardt::new,
        RAlgorithm::new,
        evaluator -> new Lbfgsb(evaluator, random()),
        evaluator -> new TrustRegion(evaluator, random(), false),
        evaluator ->
            new LocalCmaes(
                evaluator,
                new Ending(evaluator.newPoint(), Status.STALLED, Accuracy.of(0, 0)),
                random()));
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void itEndsAtTheMinimumOnTheBoundAndComesBackThere(Function<Evaluator, LocalSolver> factory) {
    LocalSolver solver = factory.apply(evaluator);
    double error = solver.endKind() == LocalSolver.EndKind.APPROXIMATE ? 1e-2 : 1e-4;
    Ending ending = solver.descend(at(evaluator, -1.1, 0.7), Request.within(1));
    assertTrue(ending.converged(), ending.status()::name);
    assertArrayEquals(new double[] {2, -1}, ending.point().x, error);
    assertEquals(2, ending.point().f, error * error * 100);
    assertTrue(logged(evaluator, ChainLog.Event.ITERATION).contains(solver.name()));
    assertArrayEquals(
        new double[] {2, -1}, solver.restart(at(evaluator, 1.98, -1.02), 0.02).point().x, error);
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void itsMonitorCanStopIt(Function<Evaluator, LocalSolver> factory) {
    Ending ending =
        factory
            .apply(evaluator)
            .descend(at(evaluator, -1.1, 0.7), new Request(1, false, iterate -> true));
    assertEquals(Status.STOPPED, ending.status());
    assertTrue(evaluator.evaluations() < 10);
  }
}
