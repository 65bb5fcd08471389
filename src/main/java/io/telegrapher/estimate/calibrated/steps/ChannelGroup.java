package io.telegrapher.estimate.calibrated.steps;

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
record ChannelGroup(End end, @Nullable String name, List<Integer> channels) {

  static List<ChannelGroup> all(int conductors) {
    List<ChannelGroup> groups = new ArrayList<>();
    for (int channel = 0; channel < 4 * conductors; channel++) {
      End end = Port.ofChannel(channel, conductors).end();
      groups.add(new ChannelGroup(end, Port.channelName(channel, conductors), List.of(channel)));
      if (conductors > 1 && channel % conductors == 0) {
        groups.add(new ChannelGroup(end, null, range(channel, conductors)));
      }
      if (channel % (2 * conductors) == 0) {
        groups.add(new ChannelGroup(end, null, range(channel, 2 * conductors)));
      }
    }
    return groups;
  }

  boolean isWholeEnd(int conductors) {
    return channels.size() == 2 * conductors;
  }

  private static List<Integer> range(int first, int count) {
    return IntStream.range(first, first + count).boxed().toList();
  }
}
