/** Shor's r-algorithm, for minima on kinks. */
@NullMarked
package basins.internal.local.shor;

import org.jspecify.annotations.NullMarked;
