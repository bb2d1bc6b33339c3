/** Which subproblems and trial points come next in the search for a Pareto front. */
@NullMarked
package basins.internal.strategy.front;

import org.jspecify.annotations.NullMarked;
