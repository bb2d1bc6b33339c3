/** What makes a problem a fit: observations, which its outputs predict. */
@NullMarked
package basins.internal.observed;

import org.jspecify.annotations.NullMarked;
