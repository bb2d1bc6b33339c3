/** Penalty stretched simulated annealing, of Pereira and Fernandes. */
@NullMarked
package basins.internal.methods.pssa;

import org.jspecify.annotations.NullMarked;
