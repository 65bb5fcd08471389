package io.telegrapher.report;

import io.telegrapher.error.Labels;
import io.telegrapher.phasor.FlagKind;
import io.telegrapher.report.Recommendation.Level;
import io.telegrapher.storage.table.Row;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What to do about a line, in plain sentences. Only a finding blames equipment, and those that it
 * shares with other lines are advice on their station.
 */
final class Advice {
  /** Their causes are for the findings to name. */
  private static final Set<FlagKind> OF_EQUIPMENT =
      Set.of(
          FlagKind.CLOCK_OFFSET,
          FlagKind.REVERSED_POLARITY,
          FlagKind.SWAPPED_PHASES,
          FlagKind.RATIO_STEP);

  /** Share of the frames that other bad data must spoil to be worth advice. Our choice. */
  private static final double LOSS_SHARE = 0.05;

  /** The rules of jobs/rules.yaml that a kind of finding raises on every line that it reaches. */
  private static final Map<String, String> READY_RULES =
      Map.of("clock", "clock-drift", "vt", "transformer-drift");

  private Advice() {}

  /** At least one, the most pressing first. */
  static List<Recommendation> on(LineFacts line) {
    return Stream.of(
            onModel(line),
            exceeded(line, "hours_above_max", "Ran too hot", "above its maximum temperature"),
            exceeded(line, "hours_below_clearance", "Sagged too low", "below its clearance"),
            line.findings() == null
                ? unexplained(line.flags(), line.instruments())
                : line.findings().stream()
                    .sorted(RatedFinding.MOST_PRESSING_FIRST)
                    .map(RatedFinding::recommendation),
            line.flags().stream()
                .filter(any -> !line.isSetAside())
                .flatMap(flag -> lost(flag, line.frames()).stream())
                .limit(3),
            Stream.ofNullable(line.best().disagreement()).map(Advice::disagreeing),
            standing(line))
        .flatMap(Function.identity())
        .sorted(Comparator.comparing(Recommendation::level))
        .toList();
  }

  /** The finding that sets a line aside already says why it has no estimate. */
  private static Stream<Recommendation> onModel(LineFacts line) {
    return line.isSetAside() && line.best().values().isEmpty()
        ? Stream.of()
        : Stream.of(ModelAdvice.on(line.best(), line.departures()));
  }

  private static Stream<Recommendation> exceeded(
      LineFacts line, String column, String label, String how) {
    double hours = line.months().stream().mapToDouble(m -> m.findNumber(column).orElse(0.0)).sum();
    return hours > 0
        ? Stream.of(
            Recommendation.of(
                Level.ACT,
                label,
                "The conductor spent an estimated %.0f h %s. Review its rating.",
                hours,
                how))
        : Stream.of();
  }

  /** Results from before there were findings also took rain and outages for bad equipment. */
  private static Stream<Recommendation> unexplained(List<FlagTotal> flags, List<Row> instruments) {
    String signs =
        Stream.concat(
                flags.stream()
                    .map(FlagTotal::kind)
                    .filter(
                        kind ->
                            Labels.find(FlagKind.class, kind)
                                .filter(OF_EQUIPMENT::contains)
                                .isPresent()),
                instruments.stream().map(row -> row.text("verdict")).filter("out-of-class"::equals))
            .distinct()
            .collect(Collectors.joining(", "));
    return signs.isEmpty()
        ? Stream.of()
        : Stream.of(
            Recommendation.of(
                Level.CHECK,
                "Estimate again",
                "These results show %s, but are too old to say why. Run estimate again before sending a crew.",
                signs));
  }

  private static Optional<Recommendation> lost(FlagTotal flag, long frames) {
    double share = Math.min(1, (double) flag.frames() / frames);
    return Labels.find(FlagKind.class, flag.kind())
        .filter(kind -> kind != FlagKind.OUT_OF_SERVICE && !OF_EQUIPMENT.contains(kind))
        .filter(kind -> kind != FlagKind.SET_ASIDE && share >= LOSS_SHARE)
        .map(
            kind ->
                Recommendation.of(
                    Level.CHECK,
                    "Frames lost",
                    "%s%s in %.1f%% of the frames. See whether the archive has better ones.",
                    symptom(kind),
                    place(flag.terminal(), flag.channel()),
                    100 * share));
  }

  private static String symptom(FlagKind kind) {
    return switch (kind) {
      case BAD_TIME -> "Times were impossible";
      case MISSING -> "Values were missing";
      case STALE -> "Values were frozen";
      default -> "Values were unusable";
    };
  }

  private static Recommendation disagreeing(String note) {
    return Recommendation.of(
        Level.CHECK, "Check metering", "%s Compare the relays' ratios with the PMUs'.", note);
  }

  /** An alarm that only repeats a station's finding is left to that. */
  private static Stream<Recommendation> standing(LineFacts line) {
    Set<String> repeating =
        line.sharedFindings().stream()
            .filter(found -> found.state() == RatedFinding.State.PRESENT)
            .flatMap(found -> Stream.ofNullable(READY_RULES.get(found.total().kind())))
            .collect(Collectors.toSet());
    List<String> rules =
        line.standingAlarms().stream()
            .map(row -> row.text("rule"))
            .filter(rule -> !repeating.contains(rule))
            .toList();
    return rules.isEmpty()
        ? Stream.of()
        : Stream.of(
            Recommendation.of(
                Level.CHECK,
                "Alarm standing",
                "Still raised at the end: %s.",
                String.join(", ", rules)));
  }

  private static String place(String terminal, String channel) {
    return (channel.isEmpty() ? "" : " on " + channel)
        + (terminal.isEmpty() ? "" : " at " + terminal);
  }
}
