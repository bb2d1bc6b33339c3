/** report.html: one file with no scripts, which opens offline. */
@NullMarked
package basins.internal.output.report;

import org.jspecify.annotations.NullMarked;
