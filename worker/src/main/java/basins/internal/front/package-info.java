/** Pareto fronts: their points and measures, and the work of one chain on them. */
@NullMarked
package basins.internal.front;

import org.jspecify.annotations.NullMarked;
