package basins.internal.methods.fsa;

import basins.internal.methods.Parameters;
import basins.internal.methods.parts.Violation.Norm;

/**
 * FSA's parameters, with the values of the paper's section 4.
 *
 * @param norm the violation G of (1), whose power α is 2 for squares and 1 for a sum
 * @param slack ε, by which equalities are relaxed while annealing
 * @param finalSlack ε in the local search
 * @param diversePoints |DivSet|
 * @param diverseRadius H_Div, as a multiple of n(u − l)/|DivSet|
 * @param rejections K_max
 * @param ending when the main stage ends
 * @param acceptance the first chance to accept a worse neighbour, which sets T_max
 * @param finalTemperature T_min, or T_min/T_max if that is less; also T′_min/T_best
 * @param cooling γ
 * @param epoch M, for each variable
 * @param exploringPoints p
 * @param radius r
 * @param step Δ, as a share of the mean range
 * @param maxStep the limit on Δ
 * @param boundaryDeviation σ
 * @param rankWeight λμ
 * @param maxViolation G_max, as a multiple of max(1.25 G_max^Div, 100)
 * @param refineCooling γ′
 * @param refineEpoch M′, for each variable
 * @param refineStep the share of Δ left in the SA intensification; the paper gives no value
 * @param penalties N
 * @param firstPenalty ρ₁/10^β
 * @param simplexEdge the first local search's simplex, as a share of the box; not in the paper
 * @param simplexEvaluations a local search's allowance, for each variable; not in the paper
 * @param simplexDecrease Kelley's α₀
 */
record FsaParameters(
    Norm norm,
    double slack,
    double finalSlack,
    int diversePoints,
    double diverseRadius,
    int rejections,
    Ending ending,
    double acceptance,
    double finalTemperature,
    double cooling,
    int epoch,
    int exploringPoints,
    double radius,
    double step,
    double maxStep,
    double boundaryDeviation,
    double rankWeight,
    double maxViolation,
    double refineCooling,
    int refineEpoch,
    double refineStep,
    int penalties,
    double firstPenalty,
    double simplexEdge,
    int simplexEvaluations,
    double simplexDecrease) {

  /** The two readings of the end of the main stage. */
  enum Ending {
    /** Step 2.6: when a cooling schedule is first completed. */
    COOLED,
    /** The prose: when one is completed with DivSet empty. */
    EXHAUSTED
  }

  static FsaParameters from(Parameters given) {
    return new FsaParameters(
        given.choice("fsa.norm", Norm.SQUARES),
        given.nonNegative("fsa.slack", 1e-3),
        given.nonNegative("fsa.final-slack", 1e-6),
        given.count("fsa.diverse-points", 50, 1, 10_000),
        given.positive("fsa.diverse-radius", 1),
        given.count("fsa.rejections", 10, 0, 1_000_000),
        given.choice("fsa.ending", Ending.EXHAUSTED),
        given.fraction("fsa.acceptance", 0.9),
        given.fraction("fsa.final-temperature", 1e-5),
        given.fraction("fsa.cooling", 0.9),
        given.count("fsa.epoch", 2, 1, 10_000),
        given.count("fsa.exploring-points", 2, 1, 10_000),
        given.positive("fsa.radius", 1e-3),
        given.positive("fsa.step", 0.05),
        given.positive("fsa.max-step", 10),
        given.nonNegative("fsa.boundary-deviation", 1.0 / 3),
        given.number("fsa.rank-weight", 0.5, "a number from 0 to 2", w -> w >= 0 && w <= 2),
        given.positive("fsa.max-violation", 10),
        given.fraction("fsa.refine-cooling", 0.99),
        given.count("fsa.refine-epoch", 2, 0, 10_000),
        given.positive("fsa.refine-step", 0.1),
        given.count("fsa.penalties", 4, 0, 20),
        given.positive("fsa.first-penalty", 100),
        given.fraction("fsa.simplex-edge", 0.1),
        given.count("fsa.simplex-evaluations", 1500, 1, 1_000_000),
        given.nonNegative("fsa.simplex-decrease", 1e-4));
  }
}
