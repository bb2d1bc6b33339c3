/** CMA-ES, which learns the shape of a landscape from the ranks of random samples alone. */
@NullMarked
package basins.internal.methods.cmaes;

import org.jspecify.annotations.NullMarked;
