package basins.internal.derivatives;

import basins.internal.algebra.Vectors;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How much of each output is error. Outputs that a program printed with few digits show it in those
 * digits; other noise is measured from a table of differences, after Moré and Wild (2011).
 */
public final class OutputNoise implements StepRule {
  /**
   * About √ε of doubles, which balances rounding against curvature. Steps are shares of each size.
   */
  private static final double FORWARD_STEP = 3e-8;

  /** A central step is max(1e-6, 0.3·∛noise). */
  private static final double CENTRAL_STEP = 1e-6;

  private static final double NOISY_STEP = 0.3;

  /** Far enough, as a share of each size, for a rounded output to change. */
  private static final double NEARBY = 1e-2;

  /** Moré and Wild find eight points enough. */
  private static final int TABLE_POINTS = 8;

  /**
   * As a share of each size: wide enough to move a rounded output, and too fine for a smooth one's
   * high differences.
   */
  private static final double SPACING = 2e-4;

  /** Differences of this order cancel a cubic, and leave four values. */
  private static final int ORDER = 4;

  /** A chain that found no noise so many times has none. */
  private static final int MOST_TABLES = 3;

  /** Few digits may be chance, so they are taken to show no more noise than this. */
  private static final double MOST_FROM_DIGITS = 1e-4;

  /** Forward differences work well enough under less noise. */
  private static final double LEAST_NOISE = 1e-11;

  /** Longer steps than this much noise asks for would see the curvature instead. */
  private static final double MOST_NOISE = 1e-3;

  /** A second table is this many times finer. */
  private static final double CLOSER = 100;

  /** At that spacing, ripples leave far less than this share of their scatter. */
  private static final double SMOOTH = 0.05;

  /** And a fractal less than this share, at each such step. */
  private static final double FADING = 0.3;

  /** A kink leaves some high differences near zero, and noise seldom does. */
  private static final double EVEN_SCATTER = 1e-4;

  /** Every variable takes part in a direction, so that the noise of each shows. */
  private static final double LEAST_COMPONENT = 0.2;

  private final Evaluator evaluator;
  private final int[] variables;
  private final SplittableRandom random;
  private final double[] measured;
  private final PrintedDigits[] digits;
  private boolean checkedRounding;
  private boolean rounded;
  private int tables;

  /** The widths of the features that the tables knew of. */
  private double[] widths;

  private double relative;

  public OutputNoise(Evaluator evaluator, SplittableRandom random) {
    this.evaluator = evaluator;
    variables = evaluator.domain().continuous();
    this.random = random;
    widths = evaluator.geometry().scales().widths();
    int outputs = 1 + evaluator.domain().rows();
    measured = new double[outputs];
    digits = new PrintedDigits[outputs];
    Arrays.setAll(digits, k -> new PrintedDigits());
  }

  @Override
  public boolean isNoisy() {
    return relative > 0;
  }

  @Override
  public double[] steps(Point point, boolean central) {
    double[] steps = new double[variables.length];
    Vectors.addTo(
        steps,
        central ? Math.max(CENTRAL_STEP, NOISY_STEP * Math.cbrt(relative)) : FORWARD_STEP,
        sizes(point));
    return steps;
  }

  /** The first probe of all shows whether outputs are printed with few digits. Case: rounded. */
  @Override
  public boolean rejects(Point point, List<Point> probes) {
    probes.forEach(this::observe);
    Point first =
        checkedRounding
            ? null
            : probes.stream().filter(probe -> !probe.failed()).findFirst().orElse(null);
    if (first == null) {
      return false;
    }
    checkedRounding = true;
    boolean stepped =
        IntStream.of(variables)
            .anyMatch(i -> first.x[i] != point.x[i] && evaluator.domain().grain(i) > 0);
    return !stepped && looksRounded(point, first) && detectRounding(point);
  }

  /**
   * Forgets what the tables showed if they stepped over a narrow feature, which passes for noise.
   */
  public void followScales() {
    double[] now = evaluator.geometry().scales().widths();
    if (!Arrays.equals(now, widths) && !rounded) {
      Arrays.fill(measured, 0);
      relative = 0;
      tables = 0;
    }
    widths = now;
  }

  /** Whether no output there has more digits than rounded ones do. */
  public boolean mayBeRounded(Point point) {
    return IntStream.range(0, digits.length)
        .allMatch(
            k -> PrintedDigits.significantDigits(printed(k, point)) <= PrintedDigits.MOST_DIGITS);
  }

  /** The noise as a share of an output's size, or 0 when there is none to speak of. */
  public double relative() {
    return relative;
  }

  /** The error to expect in output {@code k} at {@code point}. */
  public double level(int k, Point point) {
    double size = Math.abs(printed(k, point));
    double level = Math.max(measured[k], Math.ulp(1.0) * size);
    return rounded ? Math.max(level, digits[k].error(size)) : level;
  }

  /** The length over which each variable's effect is expected to change, near {@code point}. */
  private double[] sizes(Point point) {
    double[] sizes = new double[variables.length];
    for (int v = 0; v < sizes.length; v++) {
      int i = variables[v];
      sizes[v] =
          Math.max(evaluator.geometry().size(i, point.x[i]), LEAST_SIZE * Math.abs(point.x[i]));
    }
    return sizes;
  }

  /** Whether a tiny step from an arbitrary point left an output that looks cut short. */
  private boolean looksRounded(Point point, Point stepped) {
    boolean anyShort = false;
    for (int k = 0; k < digits.length; k++) {
      int count = PrintedDigits.significantDigits(printed(k, stepped));
      if (count > PrintedDigits.MOST_DIGITS && point.output(k) != stepped.output(k)) {
        return false;
      }
      anyShort |= count >= PrintedDigits.LEAST_DIGITS && count <= PrintedDigits.MOST_DIGITS;
    }
    return anyShort;
  }

  /** Looks at two arbitrary points nearby, and from then on treats short outputs as rounded. */
  private boolean detectRounding(Point point) {
    int most = 0;
    List<Point> nearby =
        List.of(along(point, direction(point), NEARBY), along(point, direction(point), NEARBY));
    evaluator.evaluateAll(nearby);
    for (Point near : nearby) {
      if (near.failed()) {
        return false;
      }
      for (int k = 0; k < digits.length; k++) {
        double value = printed(k, near);
        if (value != 0 && value != printed(k, point)) {
          digits[k].observe(value);
          most = Math.max(most, digits[k].count());
        }
      }
    }
    rounded = most > 0;
    if (rounded) {
      relative = Math.min(MOST_FROM_DIGITS, Math.pow(10, -most));
    }
    return rounded;
  }

  /** Keeps the count of printed digits current, as outputs near zero show more decimals. */
  private void observe(Point point) {
    for (int k = 0; rounded && k < digits.length; k++) {
      double value = printed(k, point);
      if (value != 0 && PrintedDigits.significantDigits(value) <= PrintedDigits.MOST_DIGITS) {
        digits[k].observe(value);
      }
    }
  }

  /**
   * Measures noise along a line, a few times in a chain at most. Returns whether it found any that
   * matters.
   */
  public boolean tabulate(Point point) {
    if (relative > 0 || tables++ >= MOST_TABLES) {
      return false;
    }
    double[][] table = table(point, SPACING);
    double[][] closer = null;
    double[][] closest = null;
    for (int k = 0; table != null && k < measured.length; k++) {
      double variation =
          Math.abs(table[k][TABLE_POINTS - 1] - table[k][0]) / (SPACING * TABLE_POINTS);
      double level = scatter(table[k]);
      double share = level / Math.max(variation, Math.abs(printed(k, point)));
      if (share > LEAST_NOISE && !crossesAWall(table[k], point.output(k))) {
        closer = closer == null ? table(point, SPACING / CLOSER) : closer;
        if (closer == null || isSmooth(closer[k], level)) {
          continue;
        }
        // A steep feature may be as narrow as the second table. Case: trajectories.
        closest = closest == null ? table(point, SPACING / CLOSER / CLOSER) : closest;
        if (closest != null
            && (isSmooth(closest[k], level)
                || (fades(table[k], closer[k]) && fades(closer[k], closest[k])))) {
          continue;
        }
        measured[k] = 2 * level;
        relative = Math.max(relative, Math.min(MOST_NOISE, share));
      }
    }
    return relative > 0;
  }

  /** Each output at evenly spaced points on a line, or null if one of them fails. */
  private double @Nullable [][] table(Point point, double spacing) {
    double[] direction = direction(point);
    double[][] table = new double[measured.length][TABLE_POINTS];
    // The line starts a little way off, as the solver tends to stall on a kink.
    List<Point> line =
        IntStream.range(0, TABLE_POINTS)
            .mapToObj(t -> along(point, direction, spacing * (t + 2)))
            .toList();
    evaluator.evaluateAll(line);
    for (int t = 0; t < TABLE_POINTS; t++) {
      Point next = line.get(t);
      if (next.failed()) {
        return null;
      }
      for (int k = 0; k < measured.length; k++) {
        table[k][t] = next.output(k);
      }
    }
    return table;
  }

  /** One jump makes high differences zigzag as noise does. Case: WallTest's five variables. */
  private static boolean crossesAWall(double[] values, double output) {
    double[] rises =
        IntStream.range(1, values.length)
            .mapToDouble(t -> Math.abs(values[t] - values[t - 1]))
            .sorted()
            .toArray();
    return rises[rises.length - 1] > Math.abs(output)
        && rises[rises.length - 2] < MOST_NOISE * rises[rises.length - 1];
  }

  /**
   * Ripples and kinks pass for noise from afar. From near they are smooth. Case: MinimaTest's
   * ridge.
   */
  private static boolean isSmooth(double[] values, double level) {
    return values[0] != values[1]
        && values[1] != values[2]
        && Vectors.largest(highDifferences(values)) < SMOOTH * level;
  }

  /**
   * A fractal is rough at any spacing, but less so at a finer one. Noise is not. Case: the funnels
   * of RuggedProblemTest.
   */
  private static boolean fades(double[] coarse, double[] fine) {
    return fine[0] != fine[1]
        && fine[1] != fine[2]
        && Vectors.norm(highDifferences(fine)) < FADING * Vectors.norm(highDifferences(coarse));
  }

  private static double[] highDifferences(double[] values) {
    double[] differences = values;
    for (int order = 0; order < ORDER; order++) {
      differences =
          Vectors.difference(Arrays.copyOfRange(differences, 1, differences.length), differences);
    }
    return differences;
  }

  /**
   * The standard deviation that high differences imply, or 0 unless they all zigzag as noise does.
   */
  private static double scatter(double[] outputs) {
    double[] values = highDifferences(outputs);
    int count = values.length;
    double squares = 0;
    double least = Double.POSITIVE_INFINITY;
    int turns = 0;
    for (int t = 0; t < count; t++) {
      squares += values[t] * values[t] / count;
      least = Math.min(least, Math.abs(values[t]));
      turns += t > 0 && values[t] * values[t - 1] < 0 ? 1 : 0;
    }
    // A fourth difference of independent errors has 70 times their variance.
    return turns >= 2 && least * least > EVEN_SCATTER * squares ? Math.sqrt(squares / 70) : 0;
  }

  private double[] direction(Point point) {
    Domain domain = evaluator.domain();
    double[] sizes = sizes(point);
    double[] direction = new double[variables.length];
    for (int v = 0; v < variables.length; v++) {
      int i = variables[v];
      boolean roomAbove = domain.upper(i) - point.x[i] >= point.x[i] - domain.lower(i);
      direction[v] = (roomAbove ? 1 : -1) * sizes[v] * random.nextDouble(LEAST_COMPONENT, 1);
    }
    return direction;
  }

  private Point along(Point point, double[] direction, double length) {
    Point moved = point.copy();
    for (int v = 0; v < variables.length; v++) {
      moved.x[variables[v]] += length * direction[v];
    }

    return moved;
  }

  private double printed(int k, Point point) {
    return k == 0 ? point.f : evaluator.domain().output(k - 1, point.c[k - 1]);
  }
}
