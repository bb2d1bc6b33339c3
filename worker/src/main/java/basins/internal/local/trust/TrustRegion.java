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

  /** The last radius of a loose descent, which is enough to rank its end. */
  private static final double LOOSE_RADIUS = 0.03;

  /** A loose descent also ends after so many rounds for each variable, and for one more. */
  private static final int LOOSE_ROUNDS = 10;

  private final Evaluator evaluator;
  private final Domain domain;
  private final SplittableRandom random;
  private final boolean loose;

  /** Points near the last end that lack outputs. */
  private List<Point> failures = List.of();

  private int roundsLeft = Integer.MAX_VALUE;

  /** A {@code loose} one leaves the last digits to a later descent. */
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
    roundsLeft = loose ? LOOSE_ROUNDS * (start.x.length + 1) : Integer.MAX_VALUE;
    Point from = start;
    Point before;
    Ending ending;
    do {
      before = from;
      ending =
          run(
              from,
              request,
              evaluator.history().around(from.x),
              loose ? LOOSE_RADIUS : LAST_RADIUS);
      from = polled(ending);
    } while (from.beats(ending.point()) && from.beats(before));

    failures =
        evaluator.history().around(ending.point().x).stream()
            .filter(point -> !point.isMeasured())
            .toList();
    return ending;
  }

  /** Knows only where points failed, so that its end owes nothing to the values of the last. */
  @Override
  public Ending restart(Point start, double radius) {
    return run(start, Request.within(radius), failures, LAST_RADIUS);
  }

  private Ending run(Point start, Request request, List<Point> known, double lastRadius) {
    var rounds =
        new ModelRounds(evaluator, start, Math.min(FIRST_RADIUS, request.radius()), known, random);
    boolean stopped = false;
    while (!stopped && roundsLeft-- > 0 && rounds.advance() && rounds.radius() >= lastRadius) {
      evaluator.log().iteration(name(), rounds.centre());
      stopped = request.monitor().test(new Iterate(rounds.centre(), rounds.lowestExpected()));
    }
    Ending.Status status =
        stopped
            ? Ending.Status.STOPPED
            : rounds.isAtNoiseFloor() ? Ending.Status.NOISE_FLOOR : Ending.Status.CONTRACTED;
    return new Ending(rounds.centre(), status, Accuracy.of(0, rounds.noise()));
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
