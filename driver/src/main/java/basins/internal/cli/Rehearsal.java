package basins.internal.cli;

import basins.internal.descent.Descent;
import basins.internal.evaluation.DirectBackend;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Tolerances;
import basins.internal.methods.Guidance;
import basins.internal.output.Figures;
import basins.problem.Problem;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * One small descent, for a core that is idle while the run is set up. It links the solver's
 * classes, which would otherwise take a tenth of a small run.
 */
final class Rehearsal {
  private Rehearsal() {}

  static void run() {
    Problem problem =
        Problem.builder("rehearsal")
            .variable("a", -1, 1)
            .variable("b", -1, 1)
            .minimize(x -> x[0] * x[0] * x[0] + x[1])
            .atMost("disc", x -> x[0] * x[0] + x[1] * x[1], 0.5)
            .build();
    var domain = new Domain(problem);
    var evaluator =
        new Evaluator(
            domain,
            DirectBackend.of(problem),
            domain.box(1),
            Tolerances.DEFAULT,
            Evaluator.Terms.evaluations(Long.MAX_VALUE));
    new Descent(Descent.Models.NEVER)
        .run(
            evaluator,
            evaluator.evaluate(new double[] {0.3, 0.9}),
            Guidance.alone(1),
            new SplittableRandom(1));
    var unused =
        String.format(
            Locale.ROOT, "%d %s", evaluator.evaluations(), Figures.of(evaluator.best().f, 3));
  }
}
