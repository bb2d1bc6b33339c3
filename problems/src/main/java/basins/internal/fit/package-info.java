/** What makes a problem a fit: observations, which its outputs predict. */
@NullMarked
package basins.internal.fit;

import org.jspecify.annotations.NullMarked;
