package basins.internal.cmaes;

import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Point;
import java.util.Arrays;
import java.util.List;

/**
 * Ranks under constraints. Unlike an exact penalty it leaves no kink where a row is active, so the
 * distribution shrinks as fast as without one. Each row is measured by its scatter in the
 * generation, so no unit matters.
 */
public final class AugmentedLagrangian implements Ranking {

  /** A generation this many deviations from a limit moves the multiplier no faster than nearer. */
  private static final double FAR = 2;

  /** How much of each generation's scatter goes into the weights. */
  private static final double SMOOTHING = 0.3;

  /** With 2, the multipliers of g10 grow too late. */
  private static final double LEEWAY = 1.5;

  private final int inequalities;

  /** The share of the way that a multiplier goes in one generation. */
  private final double rate;

  /** Under noise, inequalities are aimed at so many deviations inside their limit. */
  private final double margin;

  /** An inequality's penalty begins so many deviations beyond its limit, less its multiplier. */
  private final double leeway;

  private final double[] multipliers;

  /** Of the objective and then of each row; 0 until it has varied. */
  private final double[] scatters;

  public AugmentedLagrangian(Domain domain) {
    this(domain, 0);
  }

  /**
   * For a run that must see past ripples. Penalties that begin at the limits would hold its mean
   * far inside a corner of several, until the ripples have trapped it. Case: fenced.
   */
  public static Ranking lenient(Domain domain) {
    return new AugmentedLagrangian(domain, domain.traits().stochastic() ? 0 : LEEWAY);
  }

  private AugmentedLagrangian(Domain domain, double leeway) {
    this.leeway = leeway;
    margin = domain.traits().stochastic() ? 1 : 0;
    inequalities = domain.inequalities();
    rate = 1.0 / (domain.dimension() + 2);
    multipliers = new double[domain.rows()];
    scatters = new double[1 + domain.rows()];
  }

  @Override
  public double[] values(List<Point> generation) {
    double[] values = generation.stream().mapToDouble(point -> point.f).toArray();
    List<Point> defined = generation.stream().filter(Point::isMeasured).toList();
    if (multipliers.length == 0) {
      return values;
    }
    double objective = scatter(0, defined);
    for (int j = 0; j < multipliers.length; j++) {
      double scatter = scatter(j + 1, defined);
      double weight = objective / (scatter * scatter);
      double shift = j < inequalities ? margin * scatter : 0;
      double sum = 0;
      for (int k = 0; k < values.length; k++) {
        double row = generation.get(k).c[j] + shift;
        double pull = multipliers[j] + weight * (row - (j < inequalities ? leeway * scatter : 0));
        values[k] += pull > 0 || j >= inequalities ? pull * pull / (2 * weight) : 0;
        sum += generation.get(k).isMeasured() ? row : 0;
      }
      // A multiplier that an early outlier has inflated must be able to fall as fast.
      boolean falling = sum * multipliers[j] < 0;
      double farthest = FAR * scatter + (falling ? Math.abs(multipliers[j]) / weight : 0);
      double mean = sum / Math.max(1, defined.size());
      multipliers[j] += rate * weight * Math.max(-farthest, Math.min(farthest, mean));
      multipliers[j] = j < inequalities ? Math.max(0, multipliers[j]) : multipliers[j];
    }
    Arrays.setAll(
        values, k -> generation.get(k).isMeasured() ? values[k] : Double.POSITIVE_INFINITY);
    return values;
  }

  private double scatter(int output, List<Point> points) {
    double mean = points.stream().mapToDouble(point -> point.output(output)).average().orElse(0);
    double now =
        points.stream()
            .mapToDouble(point -> Math.abs(point.output(output) - mean))
            .average()
            .orElse(0);
    if (now > 0) {
      double before = scatters[output];
      scatters[output] = before == 0 ? now : before * Math.pow(now / before, SMOOTHING);
    }
    return scatters[output] > 0 ? scatters[output] : 1;
  }
}
