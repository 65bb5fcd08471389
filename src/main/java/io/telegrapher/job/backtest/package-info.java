/** The job that replays rules over stored results. */
@NullMarked
package io.telegrapher.job.backtest;

import org.jspecify.annotations.NullMarked;
