/** Confirming that an end point is a minimum, and describing one to later chains. */
@NullMarked
package basins.internal.minima;

import org.jspecify.annotations.NullMarked;
