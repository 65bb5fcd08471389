package io.telegrapher.fault;

import java.time.Instant;

/**
 * Both ends' waveforms of one event, on a common clock that reads 0 at the inception at the sending
 * end. Each end keeps its own sample times.
 *
 * @param isSaturated whether some channel was saturated or clipped all through the fault
 */
public record AlignedEvent(
    Instant time,
    Place place,
    double frequencyHz,
    boolean isSaturated,
    Waveforms sending,
    Waveforms receiving) {}
