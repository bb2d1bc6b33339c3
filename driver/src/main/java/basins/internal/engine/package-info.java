/** Where chains and points run. */
@NullMarked
package basins.internal.engine;

import org.jspecify.annotations.NullMarked;
