/** The one place where a chain evaluates its problem, one point or a batch at a time. */
@NullMarked
package basins.internal.evaluation;

import org.jspecify.annotations.NullMarked;
