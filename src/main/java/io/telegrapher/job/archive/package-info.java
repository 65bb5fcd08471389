/** Makes any PMU archive readable by terminal and time, sorting on Flink what needs it. */
@NullMarked
package io.telegrapher.job.archive;

import org.jspecify.annotations.NullMarked;
