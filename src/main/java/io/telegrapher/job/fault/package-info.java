/** The Flink job that reads relay records. */
@NullMarked
package io.telegrapher.job.fault;

import org.jspecify.annotations.NullMarked;
