/** Starting Spark for the command line, and sending work to it. */
@NullMarked
package basins.internal.engine.spark;

import org.jspecify.annotations.NullMarked;
