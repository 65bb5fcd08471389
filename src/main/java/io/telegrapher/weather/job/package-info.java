/** Sorts weather on Flink. */
@NullMarked
package io.telegrapher.weather.job;

import org.jspecify.annotations.NullMarked;
