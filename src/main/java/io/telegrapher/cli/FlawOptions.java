package io.telegrapher.cli;

import io.telegrapher.error.InputException;
import io.telegrapher.error.Labels;
import io.telegrapher.error.Spelling;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Micros;
import io.telegrapher.simulate.Flaw;
import io.telegrapher.simulate.FleetLine;
import io.telegrapher.simulate.ProtectionCore;
import io.telegrapher.simulate.Scenario;
import io.telegrapher.simulate.io.Nameplates;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code simulate} that make its records less than ideal, besides plain noise. */
final class FlawOptions {
  private static final Map<String, Set<Flaw>> GROUPS =
      Map.of("none", Set.of(), "everyday", Flaw.EVERYDAY);

  @Option(
      names = "--flaws",
      paramLabel = "F",
      split = ",",
      description =
          "none, everyday, or any of ct-curves, vt-drift, clock-wander, holdover, corona, rain,"
              + " outages, open-ends, integer-frames, deadbands and swings. Default: everyday, or none with --accuracy-class 0.")
  private @Nullable List<String> names;

  @Option(
      names = "--protection-cores",
      paramLabel = "CLASS",
      description = "The CTs are iec-5p, iec-10p or c800.")
  private @Nullable ProtectionCore core;

  @Option(
      names = "--tap-km",
      paramLabel = "N",
      description = "Where each line has a load that is not measured.")
  private @Nullable Double tapKm;

  @Option(
      names = "--tap-percent",
      paramLabel = "N",
      description = "Its peak, of the line's rating. Default: 3.")
  private @Nullable Double tapPercent;

  @Option(
      names = "--late-seconds",
      paramLabel = "N",
      description = "How late the receiving end's stamps are.")
  private double lateSeconds;

  @Option(
      names = "--filter-delay-ms",
      paramLabel = "N",
      description = "How much the receiving end's filter lags; adds swings.")
  private double filterDelayMs;

  @Option(names = "--undeclared", description = "Leave protection cores and taps out of the study.")
  private boolean undeclared;

  Nameplates nameplates(double accuracyClass) {
    return new Nameplates(accuracyClass, undeclared ? null : core, undeclared ? null : tapKm);
  }

  void check(List<FleetLine> lines) {
    SimulateCommand.requireWithin("--late-seconds", lateSeconds, 0, 60);
    SimulateCommand.requireWithin("--filter-delay-ms", filterDelayMs, 0, 1000);
    if (tapPercent != null) {
      SimulateCommand.requireWithin("--tap-percent", tapPercent, 0, 50);
      if (tapKm == null) {
        throw new InputException("--tap-percent", "the tap has no place.", "Give --tap-km too.");
      }
    }
    for (FleetLine line : lines) {
      if (tapKm != null && !(tapKm > 0 && tapKm < line.line().lengthKm())) {
        throw new InputException(
            "--tap-km",
            tapKm + " is not within line \"" + line.id() + "\".",
            "Give more than 0 and less than " + TextTable.text(line.line().lengthKm()) + ".");
      }
    }
  }

  /** Whether any is asked for that the lines of a network could not share. */
  boolean areOfLinesAlone(double accuracyClass) {
    return tapKm != null
        || lateSeconds > 0
        || filterDelayMs > 0
        || flaws(accuracyClass).contains(Flaw.SWINGS);
  }

  Scenario addTo(Scenario scenario, double accuracyClass) {
    flaws(accuracyClass).forEach(scenario::with);
    if (core != null) {
      scenario.protectionCores(core);
    }
    if (tapKm != null) {
      scenario.tap(tapKm, Objects.requireNonNullElse(tapPercent, 3.0) / 100);
    }
    if (filterDelayMs > 0) {
      scenario.filterDelay(End.RECEIVING, Math.round(1e3 * filterDelayMs));
    }
    return scenario.lateStamps(End.RECEIVING, Math.round(lateSeconds * Micros.SECOND));
  }

  /** Those who ask for ideal transformers want exact data, and so by default get no flaws. */
  private Set<Flaw> flaws(double accuracyClass) {
    if (names == null) {
      return accuracyClass == 0 ? Set.of() : Flaw.EVERYDAY;
    }
    Set<Flaw> flaws = EnumSet.noneOf(Flaw.class);
    for (String name : names) {
      flaws.addAll(Labels.find(Flaw.class, name).map(Set::of).orElseGet(() -> group(name)));
    }
    return flaws;
  }

  private static Set<Flaw> group(String name) {
    Set<Flaw> group = GROUPS.get(name);
    if (group == null) {
      List<String> known =
          Stream.concat(GROUPS.keySet().stream().sorted(), Labels.all(Flaw.class).stream())
              .toList();
      throw new InputException(
          "--flaws", "\"" + name + "\" is not known.", Spelling.suggest(name, known));
    }
    return group;
  }
}
