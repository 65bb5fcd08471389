package io.telegrapher.faults.io;

import io.telegrapher.comtrade.AnalogChannel;
import io.telegrapher.comtrade.RelayRecord;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds a record's three voltages, or three currents, by phase and unit. */
final class PhaseGroups {
  private static final List<String> NAMINGS = List.of("ABC", "RST", "RYB", "123");

  /** A phase field such as {@code A}, {@code AN}, {@code L1} or {@code V1}. */
  private static final Pattern PHASE = Pattern.compile("(?i)[VUI]?L?([ABCRSTY123])[-_ ]?[NGE]?");

  // Our own choices: a set is dead if its range is below this share of another's, and this current.
  private static final double DEAD_SHARE = 0.03;
  private static final double DEAD_AMPERES = 100;

  private PhaseGroups() {}

  /** Every set of live channels that could be phases a, b and c. */
  static List<List<AnalogChannel>> in(RelayRecord record, Measurand measurand) {
    List<AnalogChannel> channels =
        record.analog().stream()
            .filter(measurand::isMeasuredBy)
            .filter(channel -> channel.statistics().getCount() > 0)
            // Of VA and VS, both in phase A, the one that is named for its phase wins a tie.
            .sorted(
                Comparator.comparing(
                    channel -> !measurand.phaseInName(channel).equals(phaseInField(channel))))
            .toList();
    List<List<AnalogChannel>> groups = by(PhaseGroups::phaseInField, channels);
    groups = groups.isEmpty() ? by(measurand::phaseInName, channels) : groups;
    double largest = groups.stream().mapToDouble(group -> swing(group, measurand)).max().orElse(0);
    double noise =
        Math.min(DEAD_SHARE * largest, measurand == Measurand.CURRENT ? DEAD_AMPERES : largest);
    List<List<AnalogChannel>> live =
        groups.stream().filter(group -> swing(group, measurand) > noise).toList();
    return live.isEmpty() ? groups : live;
  }

  private static List<List<AnalogChannel>> by(
      Function<AnalogChannel, String> phaseOf, List<AnalogChannel> channels) {
    Map<String, List<AnalogChannel>> byPhase =
        channels.stream().collect(Collectors.groupingBy(phaseOf));
    return NAMINGS.stream()
        .map(
            naming ->
                naming
                    .chars()
                    .mapToObj(phase -> byPhase.getOrDefault(Character.toString(phase), List.of()))
                    .toList())
        .filter(phases -> phases.stream().noneMatch(List::isEmpty))
        .findFirst()
        .map(PhaseGroups::groups)
        .orElse(List.of());
  }

  /** A synchronising voltage shares a phase with a group, but has no siblings of its own. */
  private static List<List<AnalogChannel>> groups(List<List<AnalogChannel>> phases) {
    List<AnalogChannel> rarest = Collections.min(phases, Comparator.comparingInt(List::size));
    return rarest.stream()
        .map(member -> phases.stream().map(phase -> likest(member, phase)).toList())
        .toList();
  }

  private static AnalogChannel likest(AnalogChannel member, List<AnalogChannel> phase) {
    return Collections.min(
        phase, Comparator.comparingInt(other -> unlikeness(member.name(), other.name())));
  }

  private static int unlikeness(String one, String other) {
    int shared = Math.min(one.length(), other.length());
    return Math.max(one.length(), other.length())
        - (int) IntStream.range(0, shared).filter(at -> one.charAt(at) == other.charAt(at)).count();
  }

  private static String phaseInField(AnalogChannel channel) {
    Matcher phase = PHASE.matcher(channel.phase());
    return phase.matches() ? phase.group(1).toUpperCase(Locale.ROOT) : "";
  }

  /** The widest range of a group's channels, in volts or amperes. */
  private static double swing(List<AnalogChannel> group, Measurand measurand) {
    return group.stream()
        .mapToDouble(
            channel ->
                measurand.factor(channel)
                    * (channel.statistics().getMax() - channel.statistics().getMin()))
        .max()
        .orElse(0);
  }
}
