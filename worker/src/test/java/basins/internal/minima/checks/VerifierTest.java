package basins.internal.minima.checks;

import static basins.internal.evaluation.Small.at;
import static basins.internal.evaluation.Small.box;
import static basins.internal.evaluation.Small.evaluator;
import static basins.internal.evaluation.Small.known;
import static basins.internal.evaluation.Small.logged;
import static basins.internal.evaluation.Small.random;
import static basins.internal.evaluation.Small.sixDigits;
import static basins.internal.evaluation.Small.square;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import basins.internal.evaluation.ChainLog;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.local.Accuracy;
import basins.internal.local.Ending;
import basins.internal.local.Ending.Status;
import basins.internal.local.LocalSolver;
import basins.internal.local.Request;
import basins.internal.local.leastsquares.LevenbergMarquardt;
import basins.internal.local.sqp.Sqp;
import basins.internal.local.trust.TrustRegion;
import basins.internal.methods.Guidance;
import basins.internal.minima.End;
import basins.internal.minima.End.Reason;
import basins.internal.minima.EndPoint;
import basins.internal.minima.EndPoint.Shape;
import basins.internal.minima.Interest;
import basins.internal.minima.KnownMinima;
import basins.internal.minima.KnownMinimum;
import basins.internal.minima.MinimumMatcher;
import basins.problem.ProblemBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Each check is shown an end that a solver wrongly or rightly calls stationary. */
class VerifierTest {
  private Evaluator evaluator;
  private List<KnownMinimum> known = List.of();
  private double incumbent = Double.POSITIVE_INFINITY;
  private double cutoff = Double.POSITIVE_INFINITY;

  private End verify(ProblemBuilder problem, double... x) {
    evaluator = evaluator(problem);
    var sqp = new Sqp(evaluator, random());
    Point point = at(evaluator, x);
    return verify(
        sqp,
        point,
        new Ending(
            point,
            Status.STATIONARY,
            Accuracy.of(0, Math.ulp(point.f)),
            sqp.derivatives().at(point),
            new double[0],
            false,
            false));
  }

  private End verify(LocalSolver solver, Point start, Ending ending) {
    var told = new KnownMinima(known, false, false);
    var guidance = new Guidance(told, Interest.GOOD_ENDS, incumbent, cutoff, 1, 1);
    return Verifier.verify(
        new Verifier.Subject(
            evaluator, solver, start, new MinimumMatcher(evaluator, told, 0), guidance, random()),
        ending);
  }

  private End descendAndVerify(
      Function<Evaluator, LocalSolver> factory, ProblemBuilder problem, double... x) {
    evaluator = evaluator(problem);
    LocalSolver solver = factory.apply(evaluator);
    Point start = at(evaluator, x);
    return verify(solver, start, solver.descend(start, Request.within(1)));
  }

  private static EndPoint minimum(End end) {
    return assertInstanceOf(End.Verified.class, end, end::toString).minimum();
  }

  private void assertRejected(String check, Reason reason, End end) {
    assertEquals(reason, assertInstanceOf(End.Unlisted.class, end).reason());
    List<String> checks = logged(evaluator, ChainLog.Event.CHECK);
    assertEquals(check, checks.get(checks.size() - 1));
  }

  private static ProblemBuilder bowl() {
    return box(2, -2, 2).minimize(x -> Math.PI + square(x[0] - 1) + 3 * square(x[1] - 1));
  }

  @Test
  void theBottomOfABowlIsAnIsolatedMinimum() {
    EndPoint minimum = minimum(verify(bowl(), 1, 1));
    assertEquals(Shape.ISOLATED, minimum.shape());
    assertArrayEquals(new double[] {1, 1}, minimum.point().x(), 1e-6);
  }

  @Test
  void aKnownEndOrOneAboveTheCutoffCostsNoRestart() {
    cutoff = 3;
    assertRejected("finished", Reason.OUTCLASSED, verify(bowl(), 1, 1));
    known = List.of(known(4, Math.PI, 1, 1));
    assertEquals(new End.Known(4), verify(bowl(), 1, 1));
    assertEquals(3, evaluator.evaluations());
  }

  @Test
  void anInfeasibleEndIsNoMinimum() {
    assertRejected("restarts", Reason.INFEASIBLE, verify(bowl().atMost("c", x -> x[0], 0), 1, 1));
  }

  @Test
  void aSaddleGivesWayToTheMinimumBelowIt() {
    EndPoint minimum =
        minimum(
            verify(
                box(2, -2, 2)
                    .minimize(x -> Math.PI + square(square(x[0] - 0.5) - 1) + square(x[1] - 1)),
                0.5,
                1));
    assertEquals(Math.PI, minimum.point().f(), 1e-9);
  }

  @Test
  void aValleyIsLevelAndAFlatBottomHasAWideSpread() {
    assertEquals(
        Shape.LEVEL,
        minimum(verify(box(2, -2, 2).minimize(x -> Math.PI + square(x[0] + x[1] - 2)), 1, 1))
            .shape());
    assertTrue(
        minimum(verify(box(1, -2, 2).minimize(x -> Math.PI + Math.pow(x[0] - 1, 6)), 1)).spread()
            > 1e-3);
  }

  @Test
  void aShelfLeadsToTheLowerGroundAtItsEdge() {
    assertEquals(
        2,
        minimum(verify(box(1, 0, 9).minimize(x -> x[0] < 5 ? 7 : 2 + square(x[0] - 6)), 1))
            .point()
            .f(),
        1e-9);
  }

  @Test
  void aPlateauAboveTheBestPointIsNotVerified() {
    incumbent = 0;
    assertRejected(
        "plateau",
        Reason.PLATEAU,
        verify(box(1, 0, 9).minimize(x -> 7 + square(Math.max(0, x[0] - 5))), 1));
  }

  @Test
  void aSlopeThatLevelsOffIsNoMinimumAndAHingeIsOne() {
    assertRejected(
        "level-ground",
        Reason.LEVELS_OFF,
        verify(box(1, 0, Double.POSITIVE_INFINITY).minimize(x -> 1 + Math.exp(-x[0])), 60));
    assertEquals(
        Shape.LEVEL,
        minimum(
                verify(
                    box(1, 0, Double.POSITIVE_INFINITY)
                        .minimize(x -> 1 + square(Math.max(0, 9 - x[0]))),
                    60))
            .shape());
  }

  @Test
  void aTinyValueIsFoundOnItsOwnScale() {
    EndPoint minimum = minimum(verify(box(1, 0, 1).minimize(x -> 1 + square(x[0] / 1e-12 - 3)), 0));
    assertEquals(3e-12, minimum.point().x()[0], 1e-16);
    assertTrue(minimum.scales().floors()[0] < 3e-12);
  }

  @Test
  void anEqualityWithTinyTermsIsSolvedToTheirSize() {
    EndPoint minimum =
        minimum(
            verify(box(1, 1, 9).minimize(x -> 0).equalTo("c", x -> 1e-7 * x[0] * x[0], 4e-7), 2.5));
    assertEquals(2, minimum.point().x()[0], 1e-7);
  }

  @Test
  void anEndFromWhichTheWayToALowerMinimumFallsIsRejected() {
    known = List.of(known(0, 0, 0, 0));
    evaluator =
        evaluator(box(2, -2, 2).minimize(x -> 9 * Math.abs(x[0] - x[1]) + Math.abs(x[0] + x[1])));
    Point onTheKink = at(evaluator, 1, 1);
    LocalSolver stalling =
        new LocalSolver() {
          @Override
          public String name() {
            return "stalling";
          }

          @Override
          public Ending descend(Point start, Request request) {
            return new Ending(onTheKink, Status.STALLED, Accuracy.of(0, 0));
          }
        };
    assertRejected(
        "lower-nearby",
        Reason.LOWER_NEARBY,
        verify(stalling, onTheKink, stalling.descend(onTheKink, Request.within(1))));
  }

  @Test
  void aFitNeedsNoRestartUnlessItsParametersAreLoose() {
    End line =
        descendAndVerify(
            LevenbergMarquardt::new,
            box(2, -9, 9).leastSquares(4, (x, r) -> Arrays.setAll(r, t -> x[0] + x[1] * t - t * t)),
            5,
            5);
    assertArrayEquals(new double[] {-1, 3}, minimum(line).point().x(), 1e-5);
    assertEquals(List.of("known", "fit"), logged(evaluator, ChainLog.Event.CHECK));

    ProblemBuilder loose =
        box(2, -9, 9).leastSquares(4, (x, r) -> Arrays.setAll(r, t -> x[0] + x[1] - t));
    assertRejected(
        "fit", Reason.UNDETERMINED, descendAndVerify(LevenbergMarquardt::new, loose, 5, 5));
    incumbent = 1;
    assertRejected("fit", Reason.POOR_FIT, descendAndVerify(LevenbergMarquardt::new, loose, 5, 5));
  }

  @Test
  void anEndOfModelsIsVerifiedToAPercentOrMatchedByItsBasin() {
    ProblemBuilder rounded =
        box(2, -2, 2)
            .slow()
            .minimize(x -> sixDigits(Math.PI + square(x[0] - 1) + 3 * square(x[1] - 1)));
    Function<Evaluator, LocalSolver> models = each -> new TrustRegion(each, random(), false);
    assertArrayEquals(
        new double[] {1, 1}, minimum(descendAndVerify(models, rounded, 0, 0)).point().x(), 0.02);
    known = List.of(known(4, 3.14159, 1, 1));
    assertEquals(new End.Known(4), descendAndVerify(models, rounded, 0, 0));
  }
}
