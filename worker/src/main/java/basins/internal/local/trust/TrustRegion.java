package basins.internal.local.trust;

import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.local.Accuracy;
import basins.internal.local.Ending;
import basins.internal.local.Iterate;
import basins.internal.local.LocalSolver;
import basins.internal.local.Request;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A descent on regression models of the outputs, for slow problems whose differences can't be
 * trusted. It costs milliseconds for each evaluation. {@link ModelRounds} takes its steps, and when
 * they stall, a {@link Poll} may find a point to go on from.
 */
public final class TrustRegion implements LocalSolver {
  /** Long first steps see past steps and ripples. Like all radii here, it is in local scales. */
  private static final double FIRST_RADIUS = 0.25;

  /** Six digits leave little to see in a smaller region. */
  private static final double LAST_RADIUS = 2e-4;

  private final Evaluator evaluator;
  private final Domain domain;
  private final SplittableRandom random;
  private final boolean loose;

  /** A {@code loose} one stops at a {@link LooseEnd}. */
  public TrustRegion(Evaluator evaluator, SplittableRandom random, boolean loose) {
    this.evaluator = evaluator;
    this.random = random;
    this.loose = loose;
    domain = evaluator.domain();
  }

  @Override
  public String name() {
    return "trust-region";
  }

  @Override
  public EndKind endKind() {
    return EndKind.APPROXIMATE;
  }

  /** Learns from all earlier points nearby, those of other chains too. */
  @Override
  public Ending descend(Point start, Request request) {
    Point from = start;
    Point before;
    Ending ending;
    do {
      before = from;
      List<Point> known = evaluator.history().around(from.x);
      ending =
          run(
              rounds(from, request.radius(), known, List.of()),
              request,
              loose ? new LooseEnd(from) : null);
      from = polled(ending);
    } while (from.beats(ending.point()) && from.beats(before));
    return ending;
  }

  /**
   * Knows only where points passed and failed, so that its end owes nothing to the values of the
   * last. The failures alone would make a wall of those that are due to chance.
   */
  @Override
  public Ending restart(Point start, double radius) {
    List<Point> sides = evaluator.history().around(start.x);
    return run(rounds(start, radius, List.of(), sides), Request.within(radius), null);
  }

  private ModelRounds rounds(Point start, double radius, List<Point> known, List<Point> sidesOnly) {
    return new ModelRounds(
        evaluator, start, Math.min(FIRST_RADIUS, radius), known, sidesOnly, random);
  }

  private Ending run(ModelRounds rounds, Request request, @Nullable LooseEnd early) {
    boolean stopped = false;
    while (!stopped
        && rounds.advance()
        && rounds.radius() >= LAST_RADIUS
        && (early == null || !early.isReached(rounds))) {
      evaluator.log().iteration(name(), rounds.best());
      stopped = request.monitor().test(new Iterate(rounds.best(), rounds.lowestExpected()));
    }
    Ending.Status status =
        stopped
            ? Ending.Status.STOPPED
            : rounds.isAtNoiseFloor() ? Ending.Status.NOISE_FLOOR : Ending.Status.CONTRACTED;
    return new Ending(rounds.best(), status, Accuracy.of(0, rounds.noise()));
  }

  /**
   * A better point a first radius away, or at the next value of a discrete variable; else the end.
   * One call says too little under random noise, and a step of one variable breaks an equality.
   */
  private Point polled(Ending ending) {
    Point end = ending.point();
    if (ending.status() == Ending.Status.STOPPED
        || domain.traits().stochastic()
        || domain.traits().equalities()) {
      return end;
    }
    Point far =
        loose || !end.feasible
            ? Poll.of(evaluator, new Region(evaluator, end, FIRST_RADIUS), i -> true)
            : end;
    return loose || far.beats(end)
        ? far
        : Poll.of(evaluator, new Region(evaluator, end, LAST_RADIUS), domain::isCoarse);
  }
}
