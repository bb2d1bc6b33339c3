/** A trust region on regression models, for slow problems whose differences are unreliable. */
@NullMarked
package basins.internal.methods.trust;

import org.jspecify.annotations.NullMarked;
