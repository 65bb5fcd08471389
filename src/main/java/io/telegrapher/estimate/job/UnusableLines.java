package io.telegrapher.estimate.job;

import io.telegrapher.error.InputException;
import io.telegrapher.error.Labels;
import io.telegrapher.error.Spelling;
import io.telegrapher.estimate.Finding;
import io.telegrapher.estimate.io.EstimateTables;
import io.telegrapher.estimate.io.FindingRow;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.FlagKind;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.io.Compositions;
import io.telegrapher.pmu.io.HeldQuantities;
import io.telegrapher.pmu.io.archive.Inventory;
import io.telegrapher.pmu.io.archive.Inventory.FileExtent;
import io.telegrapher.pmu.io.archive.TerminalExtent;
import io.telegrapher.pmu.job.ScreenRequest;
import io.telegrapher.pmu.setup.SetupProblem;
import io.telegrapher.storage.table.Publication;
import io.telegrapher.storage.table.Row;
import io.telegrapher.storage.table.StoredTable;
import io.telegrapher.storage.table.TableFile;
import io.telegrapher.study.Couplings;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.Study;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The lines of a run that give no estimate, each with its cause and remedy. */
final class UnusableLines {
  private static final int MOST_LISTED = 20;

  private final ScreenRequest request;
  private final Study study;
  private final Inventory inventory;
  private final Map<String, SetupProblem> problems;

  /** Starts from the problems that are known, by line id. */
  UnusableLines(ScreenRequest request, Inventory inventory, Map<String, SetupProblem> known) {
    this.request = request;
    this.inventory = inventory;
    study = request.study();
    problems = new HashMap<>(known);
  }

  /** Adds the lines that need a name which the archive does not have. */
  void addAbsent() {
    for (LineSpec line : request.lines()) {
      absent(line).ifPresent(problem -> problems.putIfAbsent(line.id(), problem));
    }
  }

  /** Adds the lines of which the staged results used no frame. */
  void addWithoutFrames(Publication staged) {
    StoredTable flags = staged.open(EstimateTables.FLAGS);
    for (Row row : staged.open(EstimateTables.LINES).rows().toList()) {
      LineSpec line = study.line(row.text("line"));
      if (row.integer("frames_used") == 0) {
        problems.computeIfAbsent(
            line.id(), id -> absent(line).orElseGet(() -> withoutFrames(line, row, flags)));
      }
    }
  }

  Set<String> ids() {
    return Set.copyOf(problems.keySet());
  }

  /** Refuses the run if no line is left, or if none may be set aside. */
  void requireTolerable(OnBadLine onBadLine) {
    boolean isNoneLeft = problems.size() == request.lines().size();
    if (problems.isEmpty() || (!isNoneLeft && onBadLine == OnBadLine.SET_ASIDE)) {
      return;
    }
    List<String> reasons = new ArrayList<>(Account.skipped(inventory));
    reasons.addAll(messages());
    throw new InputException(
        study.file(),
        isNoneLeft
            ? "no line can be used."
            : "%s of %s lines cannot be used, and --strict is set."
                .formatted(problems.size(), request.lines().size()),
        String.join("\n", reasons));
  }

  /** What to tell the user once the rest is published. */
  List<String> remarks() {
    if (problems.isEmpty()) {
      return List.of();
    }
    List<String> remarks = new ArrayList<>(messages());
    remarks.add(
        "Lines set aside: %s of %s. Each has a setup finding in the table findings."
            .formatted(problems.size(), request.lines().size()));
    return remarks;
  }

  /** A setup finding for each line, over its frames, or over the others' if it has none. */
  List<TableFile> findings() {
    List<TableFile> files = new ArrayList<>();
    TimeRange all = span(request.selection().terminals()).orElse(new TimeRange(0, 1));
    problems.forEach(
        (id, problem) -> {
          LineSpec line = study.line(id);
          TimeRange span = span(Compositions.names(study, line)).orElse(all);
          Finding finding =
              new Finding(
                  Finding.Kind.SETUP,
                  Stream.of(End.values())
                      .filter(end -> line.terminal(end).equals(problem.terminal()))
                      .findFirst()
                      .orElse(null),
                  null,
                  span.startMicros(),
                  span.endMicros() - 1,
                  null,
                  null,
                  "The line was set aside: " + problem.cause() + " " + problem.remedy());
          files.add(
              EstimateTables.FINDINGS.file(
                  id, "setup", List.of(FindingRow.of(study, line, finding))));
        });
    return files;
  }

  private List<String> messages() {
    List<String> messages = new ArrayList<>();
    for (LineSpec line : request.lines()) {
      SetupProblem problem = problems.get(line.id());
      if (problem != null && messages.size() < MOST_LISTED) {
        messages.add(String.valueOf(line.error(problem.cause(), problem.remedy()).getMessage()));
      }
    }
    if (problems.size() > MOST_LISTED) {
      messages.add("And " + (problems.size() - MOST_LISTED) + " more lines.");
    }
    return messages;
  }

  private Optional<SetupProblem> absent(LineSpec line) {
    Set<String> held = inventory.terminals();
    for (String terminal : Couplings.of(line).terminals()) {
      for (String name : study.terminal(terminal).sources()) {
        if (!held.isEmpty() && !held.contains(name)) {
          return Optional.of(
              new SetupProblem(
                  SetupProblem.Kind.DOUBT,
                  terminal,
                  "the archive has no terminal \"%s\"%s."
                      .formatted(
                          name, name.equals(terminal) ? "" : ", which " + terminal + " needs"),
                  Spelling.suggest(name, held)));
        }
      }
    }
    return Optional.empty();
  }

  private SetupProblem withoutFrames(LineSpec line, Row result, StoredTable flags) {
    if (result.integer("frames") == 0) {
      return noFrames(line);
    }
    if (result.integer("frames_flagged") == 0) {
      return doubt(
          "the ends have no instant in common: %s.".formatted(spans(line)),
          "Check that both ends' times are in the same zone.");
    }
    List<Row> runs = flags.rowsOf(line.id(), "kind", "frames", "terminal").toList();
    Map<String, Long> byKind = framesBy(runs, run -> run.text("kind"));
    String cause = "no frame could be used; the frames flagged, by kind, are " + byKind + ".";
    String commonest = commonest(byKind);
    if (commonest.equals(Labels.of(FlagKind.OUT_OF_SERVICE))) {
      return doubt(
          cause,
          "If the line carried load and its currents are in kiloamperes, set current-unit: kA under pmu or its terminals.");
    }
    String terminal = commonest(framesBy(runs, run -> run.findText("terminal").orElse("")));
    return commonest.equals(Labels.of(FlagKind.MISSING)) && !terminal.isEmpty()
        ? new SetupProblem(
            SetupProblem.Kind.DOUBT,
            terminal,
            cause + " Values are missing at " + terminal + ".",
            HeldQuantities.remedy(terminal))
        : doubt(
            cause,
            "Run \"telegrapher check\" on the study to see what is wrong with the channels.");
  }

  private SetupProblem noFrames(LineSpec line) {
    long mistimed =
        Compositions.names(study, line).stream()
            .flatMap(name -> inventory.mistimed(name).stream())
            .mapToLong(TerminalExtent::rows)
            .sum();
    return mistimed > 0
        ? doubt(
            "no frame could be used: %s rows have impossible times.".formatted(mistimed),
            "If the times count from a start, give it as pmu.start; \"telegrapher inspect\" shows them.")
        : doubt(
            "the archive has no frames"
                + (request.range().equals(TimeRange.ALWAYS)
                    ? " of it."
                    : " between --from and --to."),
            "Check pmu.path and the times; \"telegrapher inspect\" shows what a file holds.");
  }

  private static SetupProblem doubt(String cause, String remedy) {
    return new SetupProblem(SetupProblem.Kind.DOUBT, cause, remedy);
  }

  private static Map<String, Long> framesBy(List<Row> runs, Function<Row, String> key) {
    return runs.stream()
        .collect(Collectors.toMap(key, run -> run.integer("frames"), Long::sum, TreeMap::new));
  }

  private static String commonest(Map<String, Long> counts) {
    return counts.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse("");
  }

  private String spans(LineSpec line) {
    return Compositions.names(study, line).stream()
        .map(
            name ->
                span(List.of(name))
                    .map(
                        span ->
                            "%s runs from %s to %s"
                                .formatted(
                                    name,
                                    Micros.toInstant(span.startMicros()),
                                    Micros.toInstant(span.endMicros() - 1)))
                    .orElse(name + " has no frames"))
        .collect(Collectors.joining(", and "));
  }

  private Optional<TimeRange> span(Collection<String> names) {
    return names.stream()
        .flatMap(inventory::timed)
        .map(FileExtent::extent)
        .map(extent -> extent.span().intersection(request.range()))
        .filter(span -> !span.isEmpty())
        .reduce(TimeRange::hull);
  }
}
