package basins.internal.chain;

import basins.internal.descent.LooseDescent;
import basins.internal.descent.Restoration;
import basins.internal.evaluation.ChainEnded;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.global.AxisSweep;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Carries out a {@link Job.Subproblem}, and passes its gain on to other points of the front. */
record ChainSubproblem(Job.Subproblem job, Evaluator evaluator, SplittableRandom random) {
  /** A gain is passed on from this share of the front's extent. */
  private static final double LEAST_PASSED_ON = 1e-3;

  /** See {@link #grafted}. Case: dtlz1. */
  private static final double NOTABLE_MOVE = 0.05;

  void run() {
    evaluator.rescale(job.start().scales());
    Point start = evaluator.evaluate(job.start().x());
    start = Restoration.defined(evaluator, start, () -> Restoration.ATTEMPTS, random);
    if (!start.isMeasured()) {
      return;
    }
    evaluator.holdBack(Math.min(evaluator.remaining() / 4, job.companions().size()));
    try {
      if (job.aim().isSmooth()) {
        LooseDescent.run(evaluator, start.copy(), job.radius(), job.leastGain(), random);
      } else {
        AxisSweep.run(evaluator, start, job.leastGain(), random);
      }
    } catch (ChainEnded ended) {
      if (ended.reason() != ChainEnded.Reason.ALLOWANCE || job.companions().isEmpty()) {
        throw ended;
      }
    }
    evaluator.holdBack(0);
    double[] from = start.x;
    Point end = evaluator.best().copy();
    if (end.f < start.f - LEAST_PASSED_ON) {
      evaluator.evaluateAll(job.companions().stream().map(x -> grafted(x, from, end.x)).toList());
    }
  }

  /**
   * A companion with the new values of those variables that moved by a notable share of their
   * distance from its own. The others are what sets it apart on the front.
   */
  private Point grafted(double[] companion, double[] from, double[] to) {
    Point point = evaluator.newPoint();
    Arrays.setAll(
        point.x,
        i ->
            Math.abs(to[i] - from[i]) > NOTABLE_MOVE * Math.abs(companion[i] - from[i])
                ? to[i]
                : companion[i]);
    return point;
  }
}
