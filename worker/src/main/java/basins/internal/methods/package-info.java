/** The interface of a search from one start. Each method has a package below this one. */
@NullMarked
package basins.internal.methods;

import org.jspecify.annotations.NullMarked;
