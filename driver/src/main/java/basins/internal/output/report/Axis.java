package basins.internal.output.report;

import basins.internal.output.Figures;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** A scale from {@code least} to {@code most}, with round values to mark. */
record Axis(String title, double least, double most, boolean logarithmic, List<Tick> ticks) {
  private static final int MOST_TICKS = 6;
  private static final String SUPERSCRIPTS =
      "\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079";

  /** Keeps the values that are raised to the least of a logarithmic scale clear of the axis. */
  private static final double LOG_MARGIN = 0.04;

  record Tick(double value, String label) {}

  /** A linear scale with a little room around the values. */
  static Axis around(String title, double least, double most) {
    double room = Math.max(0.04 * most - 0.04 * least, 1e-7 * Math.abs(most));
    return room > 1e-200
        ? linear(title, least - room, most + room, 0)
        : linear(title, least - 1, most + 1, 0);
  }

  /** A linear scale for counts from 0. */
  static Axis counts(String title, double most) {
    return linear(title, 0, 1.05 * Math.max(1, most), 1);
  }

  static Axis percent(String title) {
    List<Tick> ticks = new ArrayList<>();
    for (int percent = 0; percent <= 100; percent += 25) {
      ticks.add(new Tick(percent / 100.0, percent + "%"));
    }
    return new Axis(title, 0, 1.03, false, ticks);
  }

  /** A logarithmic scale over whole decades. */
  static Axis log(String title, double least, double most) {
    int from = (int) Math.floor(Math.log10(Math.max(1e-300, least)) + 1e-9);
    int to = Math.max(from + 1, (int) Math.ceil(Math.log10(Math.min(1e300, most)) - 1e-9));
    int stride = (to - from + MOST_TICKS - 1) / MOST_TICKS;
    List<Tick> ticks = new ArrayList<>();
    for (int power = from; power <= to; power += stride) {
      ticks.add(new Tick(Math.pow(10, power), power(power)));
    }
    return new Axis(title, Math.pow(10, from), Math.pow(10, to), true, ticks);
  }

  /** Row {@code i} lies at {@code -i}, so that the first is at the top. */
  static Axis rows(List<String> names) {
    List<Tick> ticks = new ArrayList<>();
    names.forEach(name -> ticks.add(new Tick(-ticks.size(), name)));
    return new Axis("", 0.4 - names.size(), 0.6, false, ticks);
  }

  /** Where {@code value} lies: from 0 to 1, and beyond for a value off the scale. */
  double place(double value) {
    if (!logarithmic) {
      return (value / 2 - least / 2) / (most / 2 - least / 2);
    }
    double share = Math.log(Math.max(least, value)) - Math.log(least);
    return LOG_MARGIN + (1 - LOG_MARGIN) * share / (Math.log(most) - Math.log(least));
  }

  private static Axis linear(String title, double least, double most, double leastStep) {
    double from = Math.max(-1e300, Math.min(0.9e300, least));
    double to = Math.min(1e300, Math.max(-0.9e300, most));
    double rough = Math.max(leastStep, (to - from) / MOST_TICKS);
    int power = (int) Math.floor(Math.log10(rough));
    double leading = rough / Math.pow(10, power);
    BigDecimal step =
        BigDecimal.valueOf(leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10)
            .scaleByPowerOfTen(power);
    List<Tick> ticks = new ArrayList<>();
    for (long i = (long) Math.ceil(from / step.doubleValue()); ticks.size() <= MOST_TICKS; i++) {
      double value = step.multiply(BigDecimal.valueOf(i)).doubleValue();
      if (value > to) {
        break;
      }
      ticks.add(new Tick(value, Figures.of(value, 12)));
    }
    return new Axis(title, from, to, false, ticks);
  }

  private static String power(int power) {
    if (power >= 0 && power <= 1) {
      return power == 0 ? "1" : "10";
    }
    StringBuilder label = new StringBuilder(power < 0 ? "10\u207b" : "10");
    Integer.toString(Math.abs(power))
        .chars()
        .forEach(c -> label.append(SUPERSCRIPTS.charAt(c - '0')));
    return label.toString();
  }
}
