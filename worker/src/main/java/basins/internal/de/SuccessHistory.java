package basins.internal.de;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * SHADE's memory of the scale factors F and crossover rates CR that made better points. Each
 * generation overwrites one slot with the means of its successes, weighted by their gains.
 */
final class SuccessHistory {
  private static final int SLOTS = 5;

  /** The width of the Cauchy distribution of F, and of the normal one of CR. */
  private static final double SCATTER = 0.1;

  private static final double FIRST_SCALE = 0.5;

  /** The paper has 0.5, but a short run has no time to learn that its variables act together. */
  private static final double FIRST_CROSSOVER = 0.7;

  /** F and CR of one trial. */
  record Rates(double scale, double crossover) {}

  private final Rates[] slots = new Rates[SLOTS];
  private int next;
  // Σw, Σw·CR, Σw·F and Σw·F² over this generation's successes.
  private double gains;
  private double crossovers;
  private double scales;
  private double squaredScales;

  SuccessHistory() {
    Arrays.fill(slots, new Rates(FIRST_SCALE, FIRST_CROSSOVER));
  }

  Rates draw(SplittableRandom random) {
    Rates mean = slots[random.nextInt(SLOTS)];
    double scale;
    do {
      scale = mean.scale() + SCATTER * Math.tan(Math.PI * (random.nextDouble() - 0.5));
    } while (scale <= 0);
    double crossover = mean.crossover() + SCATTER * random.nextGaussian();
    return new Rates(Math.min(1, scale), Math.max(0, Math.min(1, crossover)));
  }

  void credit(Rates rates, double gain) {
    gains += gain;
    crossovers += gain * rates.crossover();
    scales += gain * rates.scale();
    squaredScales += gain * rates.scale() * rates.scale();
  }

  /** F takes Lehmer's mean, which resists the drift toward short steps. */
  void endGeneration() {
    if (scales > 0 && Double.isFinite(gains)) {
      slots[next] = new Rates(squaredScales / scales, crossovers / gains);
      next = (next + 1) % SLOTS;
    }
    gains = 0;
    crossovers = 0;
    scales = 0;
    squaredScales = 0;
  }
}
