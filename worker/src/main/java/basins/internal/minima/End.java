package basins.internal.minima;

import basins.internal.evaluation.Point;

/** What a chain makes of the place where a method ended. */
public sealed interface End {
  /** Near a minimum, perhaps. The chain goes on to polish it. */
  record Rough(Point point) implements End {}

  /** A minimum that is not among the known ones. */
  record Verified(EndPoint minimum) implements End {}

  /** The {@link KnownMinimum} with this id. */
  record Known(int id) implements End {}

  /** No minimum is established. {@code point} is the lowest that the attempt reached. */
  record Unlisted(Reason reason, Point point) implements End {}

  /** Why an end is not listed. The trace spells these in lower case. */
  enum Reason {
    INFEASIBLE,
    /** It is, or was expected to stay, above the objective that its chain had to beat. */
    OUTCLASSED,
    /** The descent ran off to infinity, or out of iterations. */
    UNFINISHED,
    /** Differences can't be trusted on this problem. */
    ROUGH,
    /** The descent got stuck, as at a kink. */
    STALLED,
    /** A slanting wall stopped it. */
    BLOCKED,
    /** It lies on a plateau above the best point. */
    PLATEAU,
    /** A fit's data don't pin its parameters there. */
    UNDETERMINED,
    /** Likewise, after a descent that ended above the best fit. */
    POOR_FIT,
    /**
     * It is a stationary point of a large problem or on kinks, and too poor to be worth a second
     * descent.
     */
    POOR,

    /** Descents from perturbed points don't come back to it. */
    NOT_REPRODUCED,
    /** The ground there is a slope that levels off toward infinity. */
    LEVELS_OFF,
    /** The objective's error there is larger than the objective. */
    UNRESOLVED,
    /** It meets an equality only thanks to the tolerance. */
    WITHIN_TOLERANCE_ONLY,
    /** Its solver can't meet the equalities exactly. */
    INEXACT_EQUALITIES,
    /** The way to a lower minimum leads down at once. */
    LOWER_NEARBY,
    /** A small budget is spent on verifying only the best point. */
    NOT_VERIFIED,
    /** The problem lacks what the method needs. */
    UNSUITED
  }
}
