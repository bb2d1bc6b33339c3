/**
 * The local solver: sequential quadratic programming, with help for discrete variables and kinks.
 */
@NullMarked
package basins.internal.methods.sqp;

import org.jspecify.annotations.NullMarked;
