package basins.internal.search;

import basins.internal.algebra.Vectors;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Geometry;
import basins.internal.minima.EndPoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The set of distinct minima. No operation scans them all. */
final class Minima {
  private static final int CANDIDATES = 4;
  private static final int MOST_LEVEL_CANDIDATES = 64;

  private record Rank(double f, int id) implements Comparable<Rank> {
    @Override
    public int compareTo(Rank other) {
      return f != other.f ? Double.compare(f, other.f) : Integer.compare(id, other.id);
    }
  }

  private final Domain domain;
  private final Geometry geometry;
  private final List<Minimum> byId = new ArrayList<>();
  private final NearestTree tree = new NearestTree();
  private final NavigableSet<Rank> ranking = new TreeSet<>();
  private final NavigableSet<Rank> valleys = new TreeSet<>();
  private final List<Integer> globals = new ArrayList<>();
  private int sampled;

  Minima(Domain domain) {
    this.domain = domain;
    geometry = domain.geometry();
  }

  /** Takes back {@link #all()} and {@link #globals()}. */
  void restore(List<Minimum> stored, List<Integer> storedGlobals) {
    stored.forEach(this::add);
    globals.addAll(storedGlobals);
  }

  int size() {
    return byId.size();
  }

  /** s of the stopping rules: how many minima a randomly started chain has reached. */
  int sampled() {
    return sampled;
  }

  Minimum get(int id) {
    return byId.get(id);
  }

  /** In the order of discovery. */
  List<Minimum> all() {
    return Collections.unmodifiableList(byId);
  }

  /** Up to {@code count} minima, the best first. */
  List<Minimum> best(int count) {
    List<Minimum> best = new ArrayList<>();
    for (var ranks = ranking.iterator(); ranks.hasNext() && best.size() < count; ) {
      best.add(byId.get(ranks.next().id()));
    }
    return best;
  }

  /** Up to {@code count} minima, the nearest to {@code x} first. */
  List<Minimum> nearest(double[] x, int count) {
    List<Minimum> nearest = new ArrayList<>();
    for (int id : tree.nearest(geometry.normalize(x), count)) {
      nearest.add(byId.get(id));
    }
    return nearest;
  }

  /** How many minima were global when they were found, and have not been beaten since. */
  int globalCount() {
    return globals.size();
  }

  Minimum global(int place) {
    return byId.get(globals.get(place));
  }

  List<Integer> globals() {
    return Collections.unmodifiableList(globals);
  }

  /** Whether {@code minimum} is as good as the best one, within the precision of both. */
  boolean isGlobal(Minimum minimum) {
    Minimum best = byId.get(ranking.first().id());
    return minimum.f() - best.f()
        <= 1e-7 * Math.abs(best.f()) + minimum.end().precision() + best.end().precision();
  }

  /** Merges an end point into the minimum it repeats, or adds it. Returns that minimum's id. */
  int merge(EndPoint end) {
    double[] place = geometry.normalize(end.point().x());
    for (int id : tree.nearest(place, CANDIDATES)) {
      if (coincide(byId.get(id), end)) {
        return absorb(id, end);
      }
    }
    int valley = valleyOf(end, end.flat().length > 0 ? ranking : valleys);
    if (valley >= 0) {
      return absorb(valley, end);
    }
    Minimum found = new Minimum(byId.size(), end.point().x(), end, 0, 0, 0);
    add(found);
    if (isGlobal(found)) {
      if (!globals.isEmpty() && !isGlobal(global(0))) {
        globals.clear();
      }
      globals.add(found.id());
    }
    return found.id();
  }

  /**
   * The id under which a minimum is reported: its own, unless a valley that was recognised only
   * later turned out to hold it.
   */
  int reportedAs(int id) {
    int valley = valleyOf(byId.get(id).end(), valleys);
    return valley < 0 || valley == id || (valley > id && byId.get(id).end().flat().length > 0)
        ? id
        : reportedAs(valley);
  }

  /** The lowest id among {@code candidates} that shares a valley with {@code end}, or -1. */
  private int valleyOf(EndPoint end, NavigableSet<Rank> candidates) {
    double slack = 4 * end.precision();
    var level =
        candidates.subSet(
            new Rank(end.point().f() - slack, -1),
            new Rank(end.point().f() + slack, Integer.MAX_VALUE));
    int lowest = -1;
    int looked = 0;
    for (var ranks = level.iterator();
        ranks.hasNext() && looked < MOST_LEVEL_CANDIDATES;
        looked++) {
      int id = ranks.next().id();
      if ((lowest < 0 || id < lowest) && shareValley(byId.get(id), end)) {
        lowest = id;
      }
    }
    return lowest;
  }

  /** Counts a chain that ended at minimum {@code id}. */
  void hit(int id, double[] start, boolean sampledStart) {
    Minimum old = byId.get(id);
    double radius =
        sampledStart
            ? Math.max(
                old.radius(),
                Vectors.distance(geometry.normalize(start), geometry.normalize(old.anchor())))
            : old.radius();
    sampled += sampledStart && old.sampledHits() == 0 ? 1 : 0;
    byId.set(
        id,
        new Minimum(
            id,
            old.anchor(),
            old.end(),
            old.hits() + 1,
            old.sampledHits() + (sampledStart ? 1 : 0),
            radius));
  }

  private boolean coincide(Minimum known, EndPoint end) {
    double spread = Math.max(known.end().spread(), end.spread());
    return Vectors.largest(geometry.gap(known.end().point().x(), end.point().x())) <= spread
        && domain.sameCoarse(known.end().point().x(), end.point().x());
  }

  /** Equally good points are in one valley when they differ only where one of them is level. */
  private boolean shareValley(Minimum known, EndPoint end) {
    double[] gap = geometry.gap(known.end().point().x(), end.point().x());
    for (int i : union(known.end().flat(), end.flat())) {
      gap[i] = 0;
    }
    return Vectors.largest(gap) <= Math.max(known.end().spread(), end.spread());
  }

  private int absorb(int id, EndPoint end) {
    Minimum old = byId.get(id);
    EndPoint kept = end.point().f() < old.f() ? end : old.end();
    EndPoint merged =
        new EndPoint(
            kept.point(),
            Math.max(old.end().spread(), end.spread()),
            kept.precision(),
            union(old.end().flat(), end.flat()));
    ranking.remove(new Rank(old.f(), id));
    valleys.remove(new Rank(old.f(), id));
    byId.set(
        id, new Minimum(id, old.anchor(), merged, old.hits(), old.sampledHits(), old.radius()));
    rank(byId.get(id));
    return id;
  }

  private void add(Minimum minimum) {
    byId.add(minimum);
    tree.add(geometry.normalize(minimum.anchor()));
    sampled += minimum.sampledHits() > 0 ? 1 : 0;
    rank(minimum);
  }

  private void rank(Minimum minimum) {
    Rank rank = new Rank(minimum.f(), minimum.id());
    ranking.add(rank);
    if (minimum.end().flat().length > 0) {
      valleys.add(rank);
    }
  }

  private static int[] union(int[] a, int[] b) {
    return b.length == 0
        ? a
        : IntStream.concat(Arrays.stream(a), Arrays.stream(b)).distinct().sorted().toArray();
  }
}
