/** Least squares: descents that use each residual, and what the data say of the parameters. */
@NullMarked
package basins.internal.methods.fit;

import org.jspecify.annotations.NullMarked;
