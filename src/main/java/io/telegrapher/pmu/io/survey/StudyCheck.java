package io.telegrapher.pmu.io.survey;

import io.telegrapher.error.Spelling;
import io.telegrapher.math.Decimals;
import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.Port;
import io.telegrapher.pmu.Composition;
import io.telegrapher.pmu.Timeline;
import io.telegrapher.pmu.io.Compositions;
import io.telegrapher.pmu.io.HeldQuantities;
import io.telegrapher.pmu.io.PmuSource;
import io.telegrapher.pmu.io.SetupDiagnosis;
import io.telegrapher.pmu.setup.SetupProblem;
import io.telegrapher.storage.StudyFiles;
import io.telegrapher.storage.input.Names;
import io.telegrapher.study.Couplings;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.Study;
import io.telegrapher.study.TerminalSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Holds a study against a sample of its PMU archive. */
public final class StudyCheck {
  private final Study study;
  private final PmuSource source;
  private final ArchiveSample archive;
  private final Set<String> seen;
  private final Map<String, FrameBuffer> samples;

  public StudyCheck(Study study) {
    this.study = study;
    source = PmuSource.of(study);
    archive = new ArchiveSample(StudyFiles.find(study, source.path()), source);
    seen = archive.terminals();
    samples = archive.rows(needed());
  }

  public List<LineSpec> lines() {
    return study.lines();
  }

  /** What is wrong with the line's own circuits, and with those that are coupled to it. */
  public List<SetupProblem> findings(LineSpec line) {
    Couplings couplings = Couplings.of(line);
    List<String> terminals = couplings.terminals();
    List<SetupProblem> findings =
        terminals.stream().flatMap(this::lacking).collect(Collectors.toCollection(ArrayList::new));
    for (int first = 0; first < couplings.own().size(); first += 2) {
      diagnosis(line, terminals.subList(first, first + 2))
          .ifPresent(
              diagnosis ->
                  findings.addAll(
                      diagnosis
                          .unrelated()
                          .filter(any -> line.tapPositions().isEmpty())
                          .map(List::of)
                          .orElseGet(diagnosis::problems)));
    }
    return findings;
  }

  /** Empty if an end lacks a part. */
  private Optional<SetupDiagnosis> diagnosis(LineSpec line, List<String> ends) {
    if (ends.stream().flatMap(this::lacking).findAny().isPresent()) {
      return Optional.empty();
    }
    List<TerminalSpec> specs = ends.stream().map(study::terminal).toList();
    Map<String, Timeline> timelines = new HashMap<>();
    for (TerminalSpec end : specs) {
      timelines.putAll(Compositions.timelines(end, samples));
    }
    return Optional.of(
        new SetupDiagnosis(
            specs, line.nominalKv(), name -> Objects.requireNonNull(timelines.get(name)), source));
  }

  /** The parts of a terminal that the sample does not have. */
  private Stream<SetupProblem> lacking(String terminal) {
    Composition parts = Compositions.of(study.terminal(terminal));
    List<SetupProblem> problems = new ArrayList<>();
    for (String name : parts.names()) {
      FrameBuffer rows = samples.get(name);
      if (rows == null) {
        problems.add(absent(name));
        continue;
      }
      HeldQuantities held = HeldQuantities.of(rows);
      boolean lacksVoltages = name.equals(parts.voltages()) && !held.voltages();
      if (lacksVoltages || (parts.currents().contains(name) && !held.currents())) {
        problems.add(
            new SetupProblem(
                SetupProblem.Kind.DOUBT,
                "the sample has no %s under %s."
                    .formatted(lacksVoltages ? "voltages" : "currents", Names.quoted(name)),
                HeldQuantities.remedy(terminal)));
      } else {
        emptySignal(rows, held)
            .ifPresent(
                signal ->
                    problems.add(
                        new SetupProblem(
                            SetupProblem.Kind.DOUBT,
                            "the sample has no value of %s under %s."
                                .formatted(signal, Names.quoted(name)),
                            "Add the file that holds it to pmu.path, or name its column in pmu.columns.")));
      }
    }
    return problems.stream();
  }

  /** A part of a quantity that is there in part, as when one of its files is lacking. */
  private static Optional<String> emptySignal(FrameBuffer rows, HeldQuantities held) {
    for (int channel = 0; channel < rows.channels(); channel++) {
      boolean hasMagnitude =
          Arrays.stream(rows.magnitudes(channel), 0, rows.size()).anyMatch(Double::isFinite);
      boolean hasAngle =
          Arrays.stream(rows.degrees(channel), 0, rows.size()).anyMatch(Double::isFinite);
      if ((channel < rows.conductors() ? held.voltages() : held.currents())
          && !(hasMagnitude && hasAngle)) {
        return Optional.of(
            Port.channelName(channel, rows.conductors()) + (hasMagnitude ? "_ang" : "_mag"));
      }
    }
    return Optional.empty();
  }

  /** Sentences on what is odd, but may be meant. */
  public List<String> remarks() {
    Set<String> needed = needed();
    List<String> remarks = new ArrayList<>();
    List<String> unused =
        seen.stream().filter(terminal -> !needed.contains(terminal)).map(Names::quoted).toList();
    if (!unused.isEmpty()) {
      remarks.add("In the archive, but at the end of no line: " + Spelling.listed(unused) + ".");
    }
    study.lines().forEach(line -> lag(line).ifPresent(remarks::add));
    study.lines().forEach(line -> line.overriddenKeys().ifPresent(remarks::add));
    List<String> unplaced =
        study.lines().stream()
            .filter(line -> line.branch().isEmpty())
            .map(line -> Names.quoted(line.id()))
            .toList();
    if (study.modelFile().isPresent() && !unplaced.isEmpty()) {
      remarks.add(
          "With no branch, so not corrected in the model: " + Spelling.listed(unplaced) + ".");
    }
    remarks.addAll(PmuKeyUse.remarks(study, archive::files));
    return remarks;
  }

  private Optional<String> lag(LineSpec line) {
    double seconds =
        diagnosis(line, List.of(line.sending(), line.receiving()))
            .map(SetupDiagnosis::lagSeconds)
            .orElse(0.0);
    return seconds == 0
        ? Optional.empty()
        : Optional.of(
            "The time stamps at %s are %s s %s than those at %s. \"telegrapher estimate\" pairs the frames anew; have the clock or the PMU's filter delay corrected."
                .formatted(
                    Names.quoted(line.receiving()),
                    Decimals.text(Math.abs(seconds), 3),
                    seconds > 0 ? "later" : "earlier",
                    Names.quoted(line.sending())));
  }

  private Set<String> needed() {
    return study.lines().stream()
        .flatMap(line -> Compositions.names(study, line).stream())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private SetupProblem absent(String terminal) {
    return new SetupProblem(
        SetupProblem.Kind.DOUBT,
        "no frame of " + Names.quoted(terminal) + " with a possible time is in the sample.",
        seen.isEmpty()
            ? "Look at a file with \"telegrapher inspect\"."
            : Spelling.suggest(terminal, seen));
  }
}
