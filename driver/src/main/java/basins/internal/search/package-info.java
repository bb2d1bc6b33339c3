/**
 * The search loop, its strategies and stop rules, and the set of minima. It knows nothing of
 * threads, Spark or files.
 */
@NullMarked
package basins.internal.search;

import org.jspecify.annotations.NullMarked;
