package basins.internal.minima.set;

import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Geometry;
import basins.internal.evaluation.Sample;
import basins.internal.minima.EndPoint;
import basins.internal.minima.EndPoint.Shape;
import basins.internal.minima.MinimumMatcher;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The set of distinct minima. End points merge at once only if they coincide. Those on level or
 * noisy ground merge when a link has found a path between them. No operation scans them all.
 */
public final class Minima {
  /**
   * The tree's distances are not those that tell minima apart, so a few neighbours are compared.
   */
  private static final int CANDIDATES = 4;

  /** So many of the nearest entries, and of those at the same level, are considered for a link. */
  private static final int LINK_CANDIDATES = 32;

  /** It then tries the nearest few minima; later links join what those leave apart. */
  private static final int LINK_TARGETS = 3;

  /** Minima that agree to this share are equally good for any purpose. */
  private static final double GLOBAL_SHARE = 1e-7;

  /** The tree is rebuilt when a variable turns out to need a floor this many times lower. */
  private static final double MUCH_FINER = 100;

  private record Rank(double f, int id) implements Comparable<Rank> {
    Rank(Minimum minimum) {
      this(minimum.f(), minimum.id());
    }

    @Override
    public int compareTo(Rank other) {
      return f != other.f ? Double.compare(f, other.f) : Integer.compare(id, other.id);
    }
  }

  private final Domain domain;
  private final boolean listsEveryLevel;
  private final List<Minimum> byId = new ArrayList<>();

  /** The listed entries, and those among them that are not isolated. */
  private final NavigableSet<Rank> ranking = new TreeSet<>();

  private final NavigableSet<Rank> doubtful = new TreeSet<>();
  private final List<Integer> globals = new ArrayList<>();
  private NearestTree tree = new NearestTree();
  private Geometry treeGeometry;
  private int sampled;

  /**
   * With {@code listsEveryLevel} false, a poor level end waits for a link even if it has no
   * neighbour.
   */
  public Minima(Domain domain, boolean listsEveryLevel) {
    this.listsEveryLevel = listsEveryLevel;
    this.domain = domain;
    treeGeometry = domain.geometry();
  }

  /** Takes back {@link #all()} and {@link #globals()}. */
  public void restore(List<Minimum> stored, List<Integer> storedGlobals) {
    stored.forEach(this::add);
    globals.addAll(storedGlobals);
  }

  /** How many are listed. */
  public int size() {
    return ranking.size();
  }

  /** s of the stopping rules: how many of those a randomly started chain has reached. */
  public int sampled() {
    return sampled;
  }

  public Minimum get(int id) {
    return byId.get(id);
  }

  /** The entry that stands for the one with this id. */
  public Minimum root(int id) {
    Minimum entry = byId.get(id);
    while (entry.parent() != Minimum.UNSETTLED && !entry.isListed()) {
      entry = byId.get(entry.parent());
    }
    return entry;
  }

  /** Every entry, listed or not, in the order of discovery. */
  public List<Minimum> all() {
    return Collections.unmodifiableList(byId);
  }

  /** Up to {@code count} listed minima, the best first. */
  public List<Minimum> best(int count) {
    List<Minimum> best = new ArrayList<>();
    for (var ranks = ranking.iterator(); ranks.hasNext() && best.size() < count; ) {
      best.add(byId.get(ranks.next().id()));
    }
    return best;
  }

  public @Nullable Minimum top() {
    return ranking.isEmpty() ? null : byId.get(ranking.first().id());
  }

  /** Up to {@code count} entries, the nearest to {@code x} first. */
  public List<Minimum> nearest(double[] x, int count) {
    List<Minimum> nearest = new ArrayList<>();
    for (int id : tree.nearest(treeGeometry.normalize(x), count)) {
      nearest.add(byId.get(id));
    }
    return nearest;
  }

  /** How many minima were global when they were listed, and have not been beaten since. */
  public int globalCount() {
    return globals.size();
  }

  public Minimum global(int place) {
    return byId.get(globals.get(place));
  }

  public List<Integer> globals() {
    return Collections.unmodifiableList(globals);
  }

  /** Whether {@code minimum} is as good as the best one, within the precision of both. */
  public boolean isGlobal(Minimum minimum) {
    Minimum best = Objects.requireNonNullElse(top(), minimum);
    return minimum.f() - best.f()
        <= GLOBAL_SHARE * Math.abs(best.f()) + minimum.end().precision() + best.end().precision();
  }

  /** Merges an end point into the entry it repeats, or adds one. Returns that entry's id. */
  public int merge(EndPoint end) {
    for (Minimum near : nearest(end.point().x(), CANDIDATES)) {
      if (MinimumMatcher.coincide(domain, near.end(), end)) {
        absorb(near.id(), end);
        absorb(root(near.id()).id(), end);
        return near.id();
      }
    }
    Minimum found = new Minimum(byId.size(), end.point().x(), end, 0, 0, 0, Minimum.UNSETTLED);
    add(found);
    // One that is clearly lower is no part of the others, though they may be parts of it.
    boolean wanted = listsEveryLevel || end.shape() != Shape.LEVEL || isGlobal(found);
    if (wanted
        && linkTargets(found).stream()
            .allMatch(
                other ->
                    other.f() > found.f() && !MinimumMatcher.areLevel(found.end(), other.end()))) {
      list(found.id());
    }
    return found.id();
  }

  /** Gives a stochastic problem's best mean to the listed minimum that it lies in, if any. */
  public void remeasure(Sample mean) {
    for (Minimum near : nearest(mean.x(), CANDIDATES)) {
      Minimum root = root(near.id());
      if (mean.feasible() && MinimumMatcher.coincide(domain, near.end(), near.end().at(mean))) {
        replace(root.with(root.end().at(mean)));
        return;
      }
    }
  }

  /** Counts a chain that ended at entry {@code id}. */
  public void hit(int id, double[] start, boolean sampledStart) {
    Minimum root = root(id);
    Geometry geometry = domain.geometry();
    double radius = sampledStart ? geometry.normalizedDistance(start, root.anchor()) : 0;
    replace(root.withMore(1, sampledStart ? 1 : 0, radius));
  }

  /** The nearest entry of each of a few other minima that {@code entry} may be one with. */
  public List<Minimum> linkTargets(Minimum entry) {
    boolean isolated = entry.end().shape() == Shape.ISOLATED;
    if (isolated && doubtful.isEmpty()) {
      return List.of();
    }
    List<Minimum> candidates = nearest(entry.anchor(), LINK_CANDIDATES);
    double slack = MinimumMatcher.levelWithin(entry.end());
    (isolated ? doubtful : ranking)
            .subSet(new Rank(entry.f() - slack, -1), new Rank(entry.f() + slack, Integer.MAX_VALUE))
            .stream()
            .limit(LINK_CANDIDATES)
            .forEach(rank -> candidates.add(byId.get(rank.id())));
    Set<Integer> roots = new HashSet<>(Set.of(root(entry.id()).id()));
    double[] from = entry.end().point().x();

    return candidates.stream()
        .filter(
            other ->
                root(other.id()).isListed() && MinimumMatcher.mayBeOne(entry.end(), other.end()))
        .sorted(
            Comparator.comparingDouble(
                other -> domain.geometry().normalizedDistance(from, other.asLinkTarget().x())))
        .filter(other -> roots.add(root(other.id()).id()))
        .limit(LINK_TARGETS)
        .toList();
  }

  /** Whether an earlier entry beside this one still waits for its link, and may be listed by it. */
  public boolean hasUnsettledNeighbor(Minimum entry) {
    return nearest(entry.anchor(), CANDIDATES).stream()
        .anyMatch(near -> near.id() < entry.id() && near.parent() == Minimum.UNSETTLED);
  }

  /** Makes one listed minimum of the entries that a link has joined, or of one that it has not. */
  public void join(List<Integer> ids) {
    List<Minimum> roots = ids.stream().map(id -> root(id).id()).distinct().map(byId::get).toList();
    // An entry that is listed already stays, so that what the strategy knows of it holds.
    int keeper =
        Collections.min(
                roots,
                Comparator.comparing((Minimum root) -> !root.isListed())
                    .thenComparingDouble(Minimum::f))
            .id();
    for (Minimum part : roots) {
      if (part.id() != keeper) {
        replace(part.under(keeper));
        globals.remove(Integer.valueOf(part.id()));
        replace(byId.get(keeper).withMore(part.hits(), part.sampledHits(), part.radius()));
        absorb(keeper, part.end());
      }
    }
    list(keeper);
  }

  private void list(int id) {
    boolean wasListed = byId.get(id).isListed();
    replace(byId.get(id).under(id));
    if (isGlobal(byId.get(id)) && !(wasListed && globals.contains(id))) {
      if (!globals.isEmpty() && !isGlobal(global(0))) {
        globals.clear();
      }
      globals.add(id);
    }
  }

  /** Keeps the lower point. The entry stays in doubt if either end is. */
  private void absorb(int id, EndPoint end) {
    EndPoint old = byId.get(id).end();
    // The lowest of many means is a lucky one.
    EndPoint kept = end.point().beats(old.point()) && !domain.traits().stochastic() ? end : old;
    Shape shape = old.shape().compareTo(end.shape()) > 0 ? old.shape() : end.shape();
    // What the tolerances are worth comes from multipliers, which at a cusp differ from end to end.
    var slack =
        new EndPoint.Slack(Math.max(old.slack().gain(), end.slack().gain()), kept.slack().rows());
    EndPoint merged = kept.with(shape, Math.max(old.spread(), end.spread())).withSlack(slack);
    if (kept.multipliers().length == 0 && shape == Shape.ISOLATED) {
      merged =
          merged.withMultipliers(
              old.multipliers().length > 0 ? old.multipliers() : end.multipliers());
    }
    replace(byId.get(id).with(old.atWall() || end.atWall() ? merged.againstAWall() : merged));
  }

  private void add(Minimum entry) {
    byId.add(entry);
    index(entry, true);
    if (isMuchFiner(entry.end().scales().floors())) {
      treeGeometry =
          treeGeometry.with(treeGeometry.scales().finest(entry.end().scales().elsewhere()));
      tree = new NearestTree();
      byId.forEach(each -> tree.add(treeGeometry.normalize(each.anchor())));
    } else {
      tree.add(treeGeometry.normalize(entry.anchor()));
    }
  }

  private boolean isMuchFiner(double[] floors) {
    return IntStream.range(0, floors.length)
        .anyMatch(i -> floors[i] > 0 && MUCH_FINER * floors[i] < treeGeometry.size(i, 0));
  }

  /** The first call of a record's equals takes 30 ms, and an equal copy is only indexed again. */
  @SuppressWarnings("ReferenceEquality")
  private void replace(Minimum entry) {
    Minimum old = byId.set(entry.id(), entry);
    if (old.end() == entry.end() && old.parent() == entry.parent()) {
      sampled += entry.isListed() && old.sampledHits() == 0 && entry.sampledHits() > 0 ? 1 : 0;
    } else {
      index(old, false);
      index(entry, true);
    }
  }

  private void index(Minimum entry, boolean enter) {
    if (!entry.isListed()) {
      return;
    }
    sampled += entry.sampledHits() == 0 ? 0 : enter ? 1 : -1;
    Rank rank = new Rank(entry);
    if (!enter) {
      ranking.remove(rank);
      doubtful.remove(rank);
      return;
    }
    ranking.add(rank);
    if (entry.end().shape() != Shape.ISOLATED) {
      doubtful.add(rank);
    }
  }
}
