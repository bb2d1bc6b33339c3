/** One run of differential evolution. */
@NullMarked
package basins.internal.de;

import org.jspecify.annotations.NullMarked;
