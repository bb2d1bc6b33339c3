package basins.internal.methods.pssa;

import basins.internal.methods.Parameters;

/**
 * PSSA's parameters, with the values of the paper's section 4.1. It gives none from {@code
 * stretchSlope} on.
 *
 * @param penalty the penalty term P
 * @param mu μ⁰
 * @param muGrowth c
 * @param muMax μ_max
 * @param linearBelow the violation up to which the L½ penalty is linear
 * @param nu1 ν₁ of (5)
 * @param nu2 ν₂
 * @param lambda λ⁰ of (6)
 * @param lambdaGrowth r
 * @param sigma σ⁰
 * @param sigmaShrink q
 * @param epoch N_c, for each variable
 * @param gap δ₀, within which two values count as equal
 * @param radius ε₀
 * @param maxRadius ε_max
 * @param iterations k_max
 * @param convergence ε_x
 * @param patience 𝒦
 * @param stretchSlope δ₁ of (9)
 * @param stretchHeight δ₂ of (8)
 * @param stretchSharpness κ of (8)
 * @param coolings how many times one annealing cools
 * @param finalTemperature the share of c_G and c_A that is left after them, which sets ASA's κ
 * @param optima the most optima that a chain holds
 */
record PssaParameters(
    Penalty.Kind penalty,
    double mu,
    double muGrowth,
    double muMax,
    double linearBelow,
    double nu1,
    double nu2,
    double lambda,
    double lambdaGrowth,
    double sigma,
    double sigmaShrink,
    int epoch,
    double gap,
    double radius,
    double maxRadius,
    int iterations,
    double convergence,
    int patience,
    double stretchSlope,
    double stretchHeight,
    double stretchSharpness,
    int coolings,
    double finalTemperature,
    int optima) {

  static PssaParameters from(Parameters given) {
    return new PssaParameters(
        given.choice("pssa.penalty", Penalty.Kind.L_HALF),
        given.positive("pssa.mu", 10),
        factor(given, "pssa.mu-growth", 10),
        given.positive("pssa.mu-max", 1e8),
        given.nonNegative("pssa.linear-below", 0.1),
        given.positive("pssa.nu1", 100),
        given.positive("pssa.nu2", 100),
        given.positive("pssa.lambda", 10),
        factor(given, "pssa.lambda-growth", 2),
        given.positive("pssa.sigma", 10),
        factor(given, "pssa.sigma-shrink", 2),
        given.count("pssa.epoch", 2, 1, 10_000),
        given.nonNegative("pssa.gap", 1e-3),
        given.positive("pssa.radius", 0.15),
        given.positive("pssa.max-radius", 5),
        given.count("pssa.iterations", 10, 0, 1000),
        given.nonNegative("pssa.convergence", 1e-3),
        given.count("pssa.patience", 5, 1, 10_000),
        given.positive("pssa.stretch-slope", 100),
        given.positive("pssa.stretch-height", 1),
        given.positive("pssa.stretch-sharpness", 1e-3),
        given.count("pssa.coolings", 500, 1, 10_000_000),
        given.fraction("pssa.final-temperature", 1e-8),
        given.count("pssa.optima", 100, 1, 10_000));
  }

  private static double factor(Parameters given, String key, double fallback) {
    return given.number(key, fallback, "a number, 1 or more", value -> value >= 1);
  }
}
