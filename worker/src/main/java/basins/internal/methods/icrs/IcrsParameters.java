package basins.internal.methods.icrs;

import basins.internal.methods.Parameters;
import basins.internal.methods.parts.Violation.Norm;

/**
 * ICRS-Filter's parameters, with the values of the paper's Table 1.
 *
 * @param sampling how normal points are kept within the bounds
 * @param norm the violation Φ of (3.2)
 * @param deviation k₁
 * @param reduction k₂
 * @param expansion k₃
 * @param samples N_Samples
 * @param failures N_Failure, for each variable
 * @param maxViolation Φ_max
 * @param variableTolerance ε_Variable
 * @param objectiveTolerance ε_Objective
 * @param violationTolerance ε_Norm
 * @param filterSize N_MaxFilter
 */
record IcrsParameters(
    BoundedNormal.Kind sampling,
    Norm norm,
    double deviation,
    double reduction,
    double expansion,
    int samples,
    int failures,
    double maxViolation,
    double variableTolerance,
    double objectiveTolerance,
    double violationTolerance,
    int filterSize) {

  static IcrsParameters from(Parameters given) {
    return new IcrsParameters(
        given.choice("icrs.sampling", BoundedNormal.Kind.TRUNCATED),
        given.choice("icrs.norm", Norm.SUM),
        given.number("icrs.deviation", 1.0 / 6, "above 0 and at most 1", k -> k > 0 && k <= 1),
        given.fraction("icrs.reduction", 0.5),
        given.number("icrs.expansion", 1, "a number, 1 or more", k -> k >= 1),
        given.count("icrs.samples", 1_000_000, 0, 1_000_000_000),
        given.count("icrs.failures", 25, 0, 1_000_000),
        given.positive("icrs.max-violation", 1e30),
        given.positive("icrs.variable-tolerance", 1e-3),
        given.positive("icrs.objective-tolerance", 1e30),
        given.positive("icrs.violation-tolerance", 1e30),
        given.count("icrs.filter-size", 1_000_000, 1, 1_000_000));
  }
}
