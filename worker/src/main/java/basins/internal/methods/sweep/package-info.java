/** Long jumps in single variables. */
@NullMarked
package basins.internal.methods.sweep;

import org.jspecify.annotations.NullMarked;
