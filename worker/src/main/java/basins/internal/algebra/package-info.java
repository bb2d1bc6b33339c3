/** Dense vectors and quadratic programs. */
@NullMarked
package basins.internal.algebra;

import org.jspecify.annotations.NullMarked;
