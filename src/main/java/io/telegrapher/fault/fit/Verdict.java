package io.telegrapher.fault.fit;

import io.telegrapher.estimate.Value;
import io.telegrapher.fault.FaultKind;
import io.telegrapher.fault.Place;
import org.jspecify.annotations.Nullable;

/**
 * What an event's records say.
 *
 * @param place null if the records contradict each other
 * @param locationShare of the line's length, from the sending end
 * @param resistanceOhm in each faulted phase
 * @param lagSeconds how much later the receiving end's inception was found than the sending end's
 * @param misfit the error that each phasor needs beyond its noise, as a share of its size
 */
public record Verdict(
    EventStatus status,
    FaultKind kind,
    @Nullable Place place,
    @Nullable Value locationShare,
    @Nullable Double resistanceOhm,
    double lagSeconds,
    double misfit,
    boolean hasHiddenReactors) {}
