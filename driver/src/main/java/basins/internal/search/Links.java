package basins.internal.search;

import basins.internal.chain.Opening;
import basins.internal.methods.Guidance;
import basins.internal.minima.EndPoint;
import java.util.List;
import java.util.Map;

/** Plans the chains that settle whether new entries on level or noisy ground are new minima. */
final class Links {
  /**
   * A search for the best point lists the others as a courtesy, which is worth only so many links.
   */
  static final int MOST_FOR_BEST = 8;

  /**
   * Links in flight don't know of each other's entries, so they stay this small a part of all, and
   * neighbours take turns.
   */
  private static final int LAG = 16;

  private final SearchState state;
  private final Openings openings;

  /** One link could then take most of the evaluations. */
  private final boolean scarce;

  /** The entries before this one have been considered. */
  private int next;

  Links(SearchState state) {
    this.state = state;
    scarce = state.isScarce();
    openings = new Openings(state, () -> 0);
  }

  /** Whether {@link #open} has an entry to work on now, with so many links in flight. */
  boolean areDue(long inFlight) {
    if (inFlight > state.tally.links / LAG) {
      return false;
    }
    List<Minimum> entries = state.minima.all();
    while (next < entries.size() && !needsLink(entries.get(next))) {
      next++;
    }
    return next < entries.size()
        && (inFlight == 0 || !state.minima.hasUnsettledNeighbor(entries.get(next)));
  }

  Opening open() {
    Minimum entry = state.minima.get(next++);
    state.tally.links++;
    return openings.link(entry, state.minima.linkTargets(entry));
  }

  void save(Map<String, Double> memory) {
    memory.put("links.next", (double) next);
  }

  void restore(Map<String, Double> memory) {
    next = memory.getOrDefault("links.next", 0.0).intValue();
  }

  private boolean needsLink(Minimum entry) {
    if (scarce) {
      return false;
    }
    if (entry.isListed()) {
      return entry.end().shape() == EndPoint.Shape.NOISY
          && !state.minima.linkTargets(entry).isEmpty();
    }
    boolean wanted =
        switch (state.settings.find()) {
          case BEST -> state.tally.links < MOST_FOR_BEST && state.settings.target().isEmpty();
          case GLOBAL -> state.tally.links < MOST_FOR_BEST || state.minima.isGlobal(entry);
          case ALL -> true;
        };
    Minimum top = state.minima.top();
    boolean lowest = top == null || Guidance.isWorse(top.f(), entry.f() + entry.end().precision());
    return (wanted || lowest) && entry.parent() == Minimum.UNSETTLED;
  }
}
