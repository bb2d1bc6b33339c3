package basins.internal.methods.sqp;

import basins.internal.methods.Guidance;

/** Abandons a descent that is levelling off well above an objective that it was meant to beat. */
final class Outclassed implements Watcher {
  /** The model's estimate of the fall that remains is trusted to within this factor. */
  private static final double DOUBT = 3;

  /** One pessimistic model may be a poor Hessian. */
  private static final int STRIKES = 2;

  private final double cutoff;
  private int strikes;

  Outclassed(double cutoff) {
    this.cutoff = cutoff;
  }

  @Override
  public boolean abandons(Linearization at, double[] aim, double gain) {
    strikes = Guidance.isWorse(at.point().f - DOUBT * gain, cutoff) ? strikes + 1 : 0;
    return strikes >= STRIKES;
  }
}
