/** Moves in one or two variables at a time, which cost far less than a descent. */
@NullMarked
package basins.internal.methods.sweep;

import org.jspecify.annotations.NullMarked;
