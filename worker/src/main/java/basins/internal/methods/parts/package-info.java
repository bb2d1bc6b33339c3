/** The parts that several methods share: filter, direction, cooling, simplex and norms. */
@NullMarked
package basins.internal.methods.parts;

import org.jspecify.annotations.NullMarked;
