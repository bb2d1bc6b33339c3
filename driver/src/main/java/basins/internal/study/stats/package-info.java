/** Rank statistics. */
@NullMarked
package basins.internal.study.stats;

import org.jspecify.annotations.NullMarked;
