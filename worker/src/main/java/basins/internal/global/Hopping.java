package basins.internal.global;

import basins.internal.descent.Descent;
import basins.internal.descent.LocalSolvers;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Geometry;
import basins.internal.evaluation.Objectives;
import basins.internal.evaluation.Point;
import basins.internal.local.LocalSolver;
import basins.internal.local.Request;
import basins.internal.methods.Guidance;
import basins.internal.methods.Method;
import basins.internal.minima.End;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Basin hopping (Wales and Doye, 1997): shakes every variable, descends, and moves to the new
 * minimum by Metropolis's rule. The step and the temperature adapt as in Goedecker's minima hopping
 * (2004), so no scale need be known. Case: clusters.
 */
public final class Hopping implements Method {
  /**
   * With the least effort, it ends after so many hops without a lower point, and one more for each
   * variable.
   */
  private static final int PATIENCE = 30;

  /** As a share of each range. */
  private static final double FIRST_STEP = 0.1;

  /** The first temperature is this share of the first rise. */
  private static final double FIRST_TEMPERATURE = 0.1;

  /** The step aims at this share of hops that fall back, and T at accepting it of the others. */
  private static final double AIM = 0.3;

  /** ln step moves by rate·(returned − aim), and ln T by rate·(aim − accepted). */
  private static final double STEP_RATE = 0.1;

  private static final double TEMPERATURE_RATE = 0.2;

  /** With the least effort, it needs about as much as so many whole descents are allowed. */
  private static final int RESERVES = 10;

  @Override
  public List<End> run(
      Evaluator evaluator, Point start, Guidance guidance, SplittableRandom random) {
    var walk = new Walk(evaluator, start, random);
    for (int idle = 0; idle < (PATIENCE + start.x.length) * guidance.effort(); ) {
      double before = height(walk.best);
      walk.hop();
      idle = Objectives.isWorse(before, height(walk.best)) ? 0 : idle + 1;
    }
    return List.of(new End.Rough(walk.best));
  }

  @Override
  public long evaluationsToReserve(Domain domain) {
    return RESERVES * Descent.usualEvaluations(domain);
  }

  @Override
  public boolean endsRoughly() {
    return true;
  }

  private static double height(Point point) {
    return point.feasible ? point.f : Double.POSITIVE_INFINITY;
  }

  private static final class Walk {
    private final Evaluator evaluator;
    private final SplittableRandom random;
    private final LocalSolver solver;
    private Point current;
    private Point best;
    private double step = FIRST_STEP;

    /** 0 until a hop has ended higher. */
    private double temperature;

    Walk(Evaluator evaluator, Point start, SplittableRandom random) {
      this.evaluator = evaluator;
      this.random = random;
      solver = LocalSolvers.forHops(evaluator, random);
      current = solver.descend(start, Request.within(1)).point();
      best = current;
    }

    void hop() {
      // Metropolis's draw comes first, so that a descent that will be refused can end early.
      double ceiling = height(current) + temperature * random.nextExponential();
      var headway = new Headway(ceiling, height(best), temperature);
      Point end = solver.descend(shaken(), new Request(step, false, headway)).point();
      boolean returned = headway.areLevel(end, current);
      boolean accepted = height(end) < ceiling || end.beats(current);
      step = Math.min(1, step * Math.exp(STEP_RATE * ((returned ? 1 : 0) - AIM)));
      if (!returned && end.feasible && current.feasible) {
        temperature =
            temperature > 0
                ? temperature * Math.exp(TEMPERATURE_RATE * (AIM - (accepted ? 1 : 0)))
                : FIRST_TEMPERATURE * Math.max(0, end.f - current.f);
      }
      current = accepted ? end : current;
      best = end.beats(best) ? end : best;
    }

    private Point shaken() {
      Geometry geometry = evaluator.geometry();
      double[] x = current.x.clone();
      Arrays.setAll(
          x,
          i -> geometry.stepped(i, x[i], step * geometry.unit(i, x[i]) * random.nextDouble(-1, 1)));
      return evaluator.evaluate(x);
    }
  }
}
