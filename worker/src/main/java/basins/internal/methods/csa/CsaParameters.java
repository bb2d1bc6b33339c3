package basins.internal.methods.csa;

import basins.internal.methods.Parameters;

/**
 * CSA's parameters, with the values of the paper's sections 3 and 4.2.
 *
 * @param generator the distribution of θᵢ in (12)
 * @param multiplierGenerator the distribution of ηⱼ in (13)
 * @param acceptance the rule A_T
 * @param cooling α
 * @param finalTemperature the T at which a chain ends
 * @param samples how many random points set T₀
 * @param sampleRadius how far from each its neighbour lies
 * @param sweeps ζ/(n + m)
 * @param variableTrials how many times more often a variable is tried than a multiplier
 * @param frozen how many temperatures in a row x may stand still
 * @param slack Φ, within which an equality is satisfied
 * @param widen β₀ of (17)
 * @param narrow β₁
 * @param highRate p_u
 * @param lowRate p_v
 * @param weightUp η₀ of (19)
 * @param weightDown η₁
 * @param highViolation τ₀
 * @param lowViolation τ₁
 * @param hastingsPower γ of (15)
 * @param tsallisStart the first q of (16)
 * @param weight the first and least w; the paper gives no value
 * @param multiplier the first λ. The paper's 0 lets x fall into a pole of f outside the constraints
 * @param jointSteps the share of steps in x that move all variables; 0 in the paper
 * @param relaxation the half-width of an equality's band, as a multiple of T; 0 in the paper
 * @param resume where each temperature begins; the paper doesn't say
 */
record CsaParameters(
    Generator generator,
    MultiplierGenerator multiplierGenerator,
    Acceptance acceptance,
    double cooling,
    double finalTemperature,
    int samples,
    double sampleRadius,
    int sweeps,
    int variableTrials,
    int frozen,
    double slack,
    double widen,
    double narrow,
    double highRate,
    double lowRate,
    double weightUp,
    double weightDown,
    double highViolation,
    double lowViolation,
    double hastingsPower,
    double tsallisStart,
    double weight,
    double multiplier,
    double jointSteps,
    double relaxation,
    Resume resume) {

  /** Where each temperature begins. */
  enum Resume {
    /** At the best point so far if its L is lower, as in Corana's annealing, which CSA extends. */
    BEST,
    /** Where the last one ended. */
    CURRENT
  }

  static CsaParameters from(Parameters given) {
    Generator generator = given.choice("csa.generator", Generator.CAUCHY1);
    boolean cauchy = generator.isCauchy();
    return new CsaParameters(
        generator,
        given.choice("csa.multiplier-generator", MultiplierGenerator.S_UNIFORM),
        given.choice("csa.acceptance", Acceptance.METROPOLIS),
        given.fraction("csa.cooling", 0.8),
        given.fraction("csa.final-temperature", 1e-6),
        given.count("csa.samples", 100, 1, 1_000_000),
        given.positive("csa.sample-radius", 1e-3),
        given.count("csa.sweeps", 10, 1, 10_000),
        given.count("csa.variable-trials", 10, 1, 1000),
        given.count("csa.frozen", 2, 1, 1_000_000),
        given.nonNegative("csa.slack", 1e-5),
        given.nonNegative("csa.widen", generator == Generator.CAUCHY1 ? 7 : 2),
        given.nonNegative("csa.narrow", 2),
        given.fraction("csa.high-rate", cauchy ? 0.3 : 0.6),
        given.fraction("csa.low-rate", cauchy ? 0.2 : 0.4),
        given.number("csa.weight-up", 1.25, "a number, 1 or more", value -> value >= 1),
        given.fraction("csa.weight-down", 0.8),
        given.positive("csa.high-violation", 1),
        given.nonNegative("csa.low-violation", 0.01),
        given.number("csa.hastings-power", 2, "a number, 1 or more", value -> value >= 1),
        given.number("csa.tsallis-start", 2, "a number above 1", value -> value > 1),
        given.positive("csa.weight", 1000),
        given.nonNegative("csa.multiplier", 1),
        given.number("csa.joint-steps", 0.2, "a number from 0 to 0.9", s -> s >= 0 && s <= 0.9),
        given.nonNegative("csa.relaxation", 0.1),
        given.choice("csa.resume", Resume.BEST));
  }
}
