/** What a back-test reads and writes: series, labelled events, alarms and scores. */
@NullMarked
package io.telegrapher.lake.backtest;

import org.jspecify.annotations.NullMarked;
