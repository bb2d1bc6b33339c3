/** The profile likelihood of a fit, for one side of one parameter at a time. */
@NullMarked
package basins.internal.profile;

import org.jspecify.annotations.NullMarked;
