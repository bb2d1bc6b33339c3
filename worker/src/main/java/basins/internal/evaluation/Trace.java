package basins.internal.evaluation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** The best feasible objective against evaluations, thinned to one step for each 5% of growth. */
public final class Trace {

  /** Finer than any chart shows, and a few hundred steps for any run. */
  private static final double GROWTH = 1.05;

  /** After {@code evaluations}, the best feasible objective was {@code objective}. */
  public record Step(long evaluations, double objective) implements Serializable {}

  private final List<Step> closed = new ArrayList<>();
  private long evaluations;
  private double objective;

  /** Notes an improvement. One that came free counts as made by the first evaluation. */
  public void record(long evaluations, double objective) {
    if (this.evaluations > 0 && (closed.isEmpty() || evaluations > GROWTH * lastClosed())) {
      closed.add(new Step(this.evaluations, this.objective));
    }
    this.evaluations = Math.max(1, evaluations);
    this.objective = objective;
  }

  /** Every kept step, the latest improvement last. */
  public List<Step> steps() {
    var steps = new ArrayList<>(closed);
    if (evaluations > 0) {
      steps.add(new Step(evaluations, objective));
    }
    return steps;
  }

  /** The trace whose {@link #steps()} are {@code steps}. */
  public static Trace of(List<Step> steps) {
    Trace trace = new Trace();
    if (!steps.isEmpty()) {
      Step last = steps.get(steps.size() - 1);
      trace.closed.addAll(steps.subList(0, steps.size() - 1));
      trace.evaluations = last.evaluations();
      trace.objective = last.objective();
    }
    return trace;
  }

  private long lastClosed() {
    return closed.get(closed.size() - 1).evaluations();
  }
}
