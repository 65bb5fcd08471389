package io.telegrapher.backtest;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One alarm of a rule on a line.
 *
 * @param beganMicros the start of the first window of the hold time
 * @param raisedMicros the end of the window that completed it
 * @param clearedMicros the end of the window that cleared it, if one did
 */
public record Alarm(long beganMicros, long raisedMicros, @Nullable Long clearedMicros)
    implements Serializable {}
