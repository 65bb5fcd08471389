package io.telegrapher.estimate.calibrated.triage;

import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Port;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Channels that go wrong together: one alone, an end's three voltages or currents, or a whole end.
 *
 * @param name that of a single channel
 */
record Place(End end, @Nullable String name, List<Integer> channels) {

  static List<Place> all(int conductors) {
    List<Place> places = new ArrayList<>();
    for (int channel = 0; channel < 4 * conductors; channel++) {
      End end = Port.ofChannel(channel, conductors).end();
      places.add(new Place(end, Port.channelName(channel, conductors), List.of(channel)));
      if (conductors > 1 && channel % conductors == 0) {
        places.add(new Place(end, null, range(channel, conductors)));
      }
    }
    places.add(wholeEnd(End.SENDING, conductors));
    places.add(wholeEnd(End.RECEIVING, conductors));
    return places;
  }

  static Place wholeEnd(End end, int conductors) {
    return new Place(end, null, range(end == End.SENDING ? 0 : 2 * conductors, 2 * conductors));
  }

  boolean isWholeEnd(int conductors) {
    return channels.size() == 2 * conductors;
  }

  private static List<Integer> range(int first, int count) {
    return IntStream.range(first, first + count).boxed().toList();
  }
}
