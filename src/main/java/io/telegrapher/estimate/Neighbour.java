package io.telegrapher.estimate;

import io.telegrapher.line.LineSetup;
import io.telegrapher.phasor.Slot;
import java.util.List;

/**
 * A circuit that runs between the same two stations as a line, and may be coupled to it.
 *
 * @param slots what screening left of it, in time order
 * @param isReversed whether its sending end is the line's receiving end
 */
public record Neighbour(LineSetup setup, List<Slot> slots, boolean isReversed) {}
