package basins.internal.search;

import basins.internal.chain.MethodRegistry;
import basins.internal.chain.Opening;
import basins.internal.chain.Opening.Kind;
import basins.internal.evaluation.Geometry;
import basins.internal.evaluation.Sample;
import basins.internal.methods.Guidance;
import basins.internal.minima.EndPoint;
import basins.internal.minima.KnownMinimum;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** Turns a start into an opening: which minima its chain is told of, and how boldly it sets off. */
final class Openings {
  /** A descent ends at one of the minima around its start, or at one of the deepest. */
  private static final int NEAREST_KNOWN = 6;

  private static final int BEST_KNOWN = 3;

  /** So many of the nearest give the spacing of minima around a start. */
  private static final int SPACING_KNOWN = 3;

  /** The first σ of an evolution as a share of each range, so that it sees the whole box. */
  private static final double WIDE_SIGMA = 0.2;

  /** A first step of this share of each range seldom leaves the neighbourhood of its start. */
  private static final double LOCAL_RADIUS = 0.1;

  /** A start on top of a known minimum must still be able to move. */
  private static final double LEAST_RADIUS = 1e-3;

  /** A first step stays in its basin if it goes less than half the way to the nearest minimum. */
  private static final double SHARE_OF_GAP = 0.4;

  /** A hop under --find all aims at a basin that random starts miss, which is a small one. */
  private static final double SHARE_OF_GAP_FOR_HOPS = 0.1;

  /** Some random starts must pin down a poor minimum on a kink, for the stop rule to count it. */
  private static final double SAMPLED_PERSISTENCE = 0.1;

  private static final double[] NO_RETREAT = {};

  private final SearchState state;
  private final Find find;
  private final DoubleSupplier trust;

  /** {@code trust} gives each chain's {@link Guidance#trust}. */
  Openings(SearchState state, DoubleSupplier trust) {
    this.state = state;
    this.trust = trust;
    find = state.settings.find();
  }

  Opening of(Kind kind, String method, Starts.Start start) {
    List<KnownMinimum> known = known(start.x());
    return of(kind, method, start, known, radius(kind, start.x(), known), 1);
  }

  Opening evolution(Kind kind, Starts.Start start, int effort) {
    return of(kind, MethodRegistry.CMAES, start, known(start.x()), WIDE_SIGMA, effort);
  }

  Opening of(
      Kind kind,
      String method,
      Starts.Start start,
      List<KnownMinimum> known,
      double radius,
      int effort) {
    // A niche's end is polished only if it is as good as any.
    double persistence =
        find == Find.ALL || method.equals(MethodRegistry.NICHE)
            ? 1
            : kind == Kind.SAMPLED ? SAMPLED_PERSISTENCE : 0;
    var guidance =
        new Guidance(
            known,
            state.tally.incumbent(),
            start.cutoff(),
            radius,
            trust.getAsDouble(),
            persistence,
            find == Find.BEST && state.tally.links >= Links.MOST_FOR_BEST,
            effort);
    Sample parent = start.parent();
    double[] retreat = parent != null && state.domain.isWorthModels() ? parent.x() : NO_RETREAT;
    return new Opening(kind, method, start.x(), retreat, start.scale(), start.floors(), guidance);
  }

  /** A chain that polishes the best point, or evaluates it afresh. */
  Opening atBest(Kind kind, Sample best) {
    // With no minimum to be mistaken for, the descent runs to its end.
    var guidance =
        new Guidance(
            List.of(), best.f(), Double.POSITIVE_INFINITY, Guidance.POLISH_RADIUS, 0, 1, false, 1);
    return new Opening(
        kind,
        Strategies.descent(state),
        best.x(),
        NO_RETREAT,
        Starts.USUAL_SCALE,
        state.floors(),
        guidance);
  }

  Opening link(Minimum entry, List<Minimum> targets) {
    List<KnownMinimum> known =
        Stream.concat(Stream.of(entry), targets.stream()).map(Minimum::known).toList();
    var guidance =
        new Guidance(
            known, entry.f(), Double.POSITIVE_INFINITY, Guidance.POLISH_RADIUS, 0, 0, false, 1);
    EndPoint end = entry.end();
    return new Opening(
        Kind.LINK,
        MethodRegistry.LINK,
        end.point().x(),
        NO_RETREAT,
        Starts.USUAL_SCALE,
        end.floors(),
        guidance);
  }

  private List<KnownMinimum> known(double[] start) {
    List<KnownMinimum> known = new ArrayList<>();
    List<Minimum> nearest = state.minima.nearest(start, NEAREST_KNOWN);
    nearest.forEach(minimum -> known.add(minimum.known()));
    for (Minimum good : state.minima.best(BEST_KNOWN)) {
      if (nearest.stream().noneMatch(minimum -> minimum.id() == good.id())) {
        known.add(good.known());
      }
    }
    return known;
  }

  /**
   * Wide first steps tend to reach deep minima, and narrow ones the minimum of the start's own
   * basin.
   */
  private double radius(Kind kind, double[] start, List<KnownMinimum> known) {

    boolean hop = kind == Kind.HOP;
    if (find == Find.BEST || (find == Find.GLOBAL && !hop)) {
      return hop ? LOCAL_RADIUS : 1;
    }
    // The nearest known minimum hints at the size of the basins here.
    Geometry geometry = state.domain.geometry();
    double gap = known.isEmpty() ? 1 : geometry.normalizedDistance(start, known.get(0).x());
    double share = hop && find == Find.ALL ? SHARE_OF_GAP_FOR_HOPS : SHARE_OF_GAP;
    // They may be far narrower one way than the other, which the next ones show.
    double spacing =
        KnownMinimum.spacing(known.subList(0, Math.min(SPACING_KNOWN, known.size())), geometry);
    return Math.min(
        SHARE_OF_GAP * spacing, Math.max(LEAST_RADIUS, Math.min(LOCAL_RADIUS, share * gap)));
  }
}
