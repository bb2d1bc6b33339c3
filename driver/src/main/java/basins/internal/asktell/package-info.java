/** A search whose caller evaluates the points. */
@NullMarked
package basins.internal.asktell;

import org.jspecify.annotations.NullMarked;
