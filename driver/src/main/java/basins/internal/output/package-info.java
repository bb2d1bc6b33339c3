/** A result as text, as JSON and as a .sol file. */
@NullMarked
package basins.internal.output;

import org.jspecify.annotations.NullMarked;
