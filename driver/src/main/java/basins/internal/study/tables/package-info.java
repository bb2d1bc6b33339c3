/** The Parquet tables of a result folder, and the small tables that sum them up. */
@NullMarked
package basins.internal.study.tables;

import org.jspecify.annotations.NullMarked;
