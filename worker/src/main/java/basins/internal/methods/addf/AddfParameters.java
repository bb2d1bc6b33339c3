package basins.internal.methods.addf;

import basins.internal.methods.Parameters;
import basins.internal.methods.parts.Violation.Norm;

/**
 * ADDF's parameters, with the values of the paper's section 3.
 *
 * @param norm the violation θ of (9), whose power β is 2 for squares and 1 for a sum
 * @param slack τ, by which equalities are relaxed
 * @param exploringPoints r
 * @param radius r_ADD
 * @param violationMargin γ_θ
 * @param objectiveMargin γ_f
 * @param minStep α_min
 * @param feasibleBelow θ_tol
 * @param minViolation θ_min, as a share of θ_max, and never below θ_tol. The paper's 0.001 makes
 *     (11) ask for a lower f along directions that were built to lower θ
 * @param maxViolation θ_max, as a multiple of θ at the start
 * @param relativeChange the relative part of the stopping conditions (14)
 * @param absoluteChange their absolute part
 * @param stepGrowth not in the paper: the first α, as a multiple of the last accepted one
 * @param restorations not in the paper: how many restorations in a row may gain nothing, for each
 *     variable
 * @param iterations not in the paper: the most iterations, for each variable
 */
record AddfParameters(
    Norm norm,
    double slack,
    int exploringPoints,
    double radius,
    double violationMargin,
    double objectiveMargin,
    double minStep,
    double feasibleBelow,
    double minViolation,
    double maxViolation,
    double relativeChange,
    double absoluteChange,
    double stepGrowth,
    int restorations,
    int iterations) {

  static AddfParameters from(Parameters given) {
    return new AddfParameters(
        given.choice("addf.norm", Norm.SQUARES),
        given.nonNegative("addf.slack", 1e-5),
        given.count("addf.exploring-points", 2, 1, 10_000),
        given.positive("addf.radius", 1e-3),
        given.fraction("addf.violation-margin", 1e-5),
        given.fraction("addf.objective-margin", 1e-5),
        given.fraction("addf.min-step", 1e-6),
        given.positive("addf.feasible-below", 1e-5),
        given.nonNegative("addf.min-violation", 0),
        given.number("addf.max-violation", 1.25, "a number above 1", value -> value > 1),
        given.nonNegative("addf.relative-change", 1e-4),
        given.nonNegative("addf.absolute-change", 1e-6),
        given.number("addf.step-growth", 4, "a number, 1 or more", value -> value >= 1),
        given.count("addf.restorations", 2, 0, 1_000_000),
        given.count("addf.iterations", 500, 1, 1_000_000));
  }
}
