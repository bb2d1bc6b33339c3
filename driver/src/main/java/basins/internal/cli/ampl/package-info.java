/** Basins as a solver that AMPL, Pyomo and JuMP call. */
@NullMarked
package basins.internal.cli.ampl;

import org.jspecify.annotations.NullMarked;
