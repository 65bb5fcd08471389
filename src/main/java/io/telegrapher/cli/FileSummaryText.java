package io.telegrapher.cli;

import io.telegrapher.pmu.io.survey.FileSummary;
import io.telegrapher.pmu.io.survey.TerminalSummary;
import io.telegrapher.storage.input.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Words what a file holds for a terminal. */
final class FileSummaryText {
  private FileSummaryText() {}

  static List<String> lines(FileSummary file) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "%s: %s, %s rows, %s columns"
            .formatted(file.file(), file.storage(), file.rows(), file.columns().size()));
    // Where a quantity is lacking, its columns may only have gone unrecognised.
    if (file.terminals().stream().allMatch(terminal -> terminal.holds().size() < 2)) {
      lines.add(
          "Columns: "
              + file.columns().stream().map(Names::quoted).collect(Collectors.joining(", ")));
    }
    file.terminals().forEach(terminal -> lines.addAll(lines(terminal)));
    file.remarks().forEach(remark -> lines.addAll(("\n" + remark).lines().toList()));
    return lines;
  }

  private static List<String> lines(TerminalSummary terminal) {
    List<String> lines = new ArrayList<>(List.of("", "Terminal " + Names.quoted(terminal.name())));
    lines.add(
        "  frames    %s, of which %s lack a value and %s have an impossible time"
            .formatted(terminal.frames(), terminal.incomplete(), terminal.mistimed()));
    if (terminal.rejected() > 0) {
      lines.add("            " + terminal.rejected() + " are marked as not to be used");
    }
    if (terminal.repeated() != null && terminal.repeated() > 0) {
      lines.add("            " + terminal.repeated() + " repeat an instant, and will be merged");
    }
    if (terminal.first() != null) {
      lines.add("  span      " + terminal.first() + " to " + terminal.last());
    }
    Double rate = terminal.framesPerSecond();
    if (rate != null) {
      lines.add(
          "  rate      "
              + (rate >= 1
                  ? TextTable.text(rate) + " a second"
                  : "one every " + TextTable.text(1 / rate) + " s"));
    }
    lines.add(
        "  channels  "
            + (terminal.channels().keySet().stream().anyMatch(signal -> signal.matches("[vi]a_.*"))
                ? "three phases"
                : "positive sequence")
            + (terminal.holds().size() == 1 ? ", " + terminal.holds().get(0) + " alone" : ""));
    for (Map.Entry<String, String> channel : terminal.channels().entrySet()) {
      if (!channel.getKey().equals(channel.getValue())) {
        lines.add("            " + channel.getKey() + " from " + Names.quoted(channel.getValue()));
      }
    }
    StringJoiner medians = new StringJoiner(", ");
    if (terminal.medianVoltage() != null) {
      medians.add("voltage " + TextTable.text(terminal.medianVoltage()));
    }
    if (terminal.medianCurrent() != null) {
      medians.add("current " + TextTable.text(terminal.medianCurrent()));
    }
    if (medians.length() > 0) {
      lines.add("  medians   " + medians);
    }
    if (terminal.likelyUnits() != null) {
      lines.add(
          "  likely    %s, at %s kV"
              .formatted(terminal.likelyUnits(), TextTable.text(terminal.likelyNominalKv())));
    }
    terminal.likelySettings().forEach(setting -> lines.add("            so set pmu." + setting));
    return lines;
  }
}
