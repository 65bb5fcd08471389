/** PMU files of any layout, read as frames in standard units. */
@NullMarked
package io.telegrapher.lake.pmu;

import org.jspecify.annotations.NullMarked;
