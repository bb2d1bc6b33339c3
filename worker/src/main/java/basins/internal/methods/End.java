package basins.internal.methods;

import basins.internal.evaluation.Point;
import basins.internal.minima.EndPoint;

/** Where a method ended. */
public sealed interface End {
  /** Near a minimum, perhaps. */
  record Rough(Point point) implements End {}

  /** At a minimum that is not among the known ones. */
  record Confirmed(EndPoint minimum) implements End {}

  /** At the {@link KnownMinimum} with this id. */
  record Known(int id) implements End {}

  /** On a plateau or a faint slope, well above the best point, after going down to it. */
  record Poor() implements End {}

  /** Nowhere, as the problem lacks what the method needs. */
  record Unsuited() implements End {}
}
