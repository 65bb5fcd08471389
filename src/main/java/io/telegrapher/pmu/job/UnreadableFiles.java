package io.telegrapher.pmu.job;

import io.telegrapher.pmu.io.Compositions;
import io.telegrapher.pmu.io.PmuSource;
import io.telegrapher.pmu.io.archive.Inventory;
import io.telegrapher.pmu.io.archive.SurveyedFile;
import io.telegrapher.pmu.io.survey.FileOwners;
import io.telegrapher.pmu.setup.SetupProblem;
import io.telegrapher.storage.DamagedFileException;
import io.telegrapher.study.LineSpec;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Confines a file that cannot be read to the lines that it belongs to. */
final class UnreadableFiles {
  private UnreadableFiles() {}

  /**
   * The problems of those lines, by their ids. The file's own error is thrown where nothing tells
   * whose it is or no line would be left, and in an update, which would replace results by none.
   */
  static Map<String, SetupProblem> problems(
      ScreenRequest request, Inventory inventory, PmuSource source) {
    Map<String, SetupProblem> problems = new LinkedHashMap<>();
    for (SurveyedFile file : inventory.skipped()) {
      DamagedFileException error =
          DamagedFileException.of(file.file().location(), Objects.requireNonNull(file.damage()));
      if (error.isCorrupt() && request.onDamage() == OnDamage.SKIP) {
        continue;
      }
      Set<String> owners =
          FileOwners.of(file.file(), inventory, source)
              .filter(any -> request.update() == null)
              .orElseThrow(() -> error);
      for (LineSpec line : request.lines()) {
        if (!Collections.disjoint(Compositions.names(request.study(), line), owners)) {
          problems.putIfAbsent(line.id(), problem(line, owners, error));
        }
      }
      if (problems.size() == request.lines().size()) {
        throw error;
      }
    }
    return problems;
  }

  private static SetupProblem problem(
      LineSpec line, Set<String> owners, DamagedFileException error) {
    List<String> ends =
        Stream.of(line.sending(), line.receiving()).filter(owners::contains).toList();
    String message = String.valueOf(error.getMessage());
    int remedy = message.lastIndexOf('\n');
    return new SetupProblem(
        SetupProblem.Kind.DOUBT,
        ends.size() == 1 ? ends.get(0) : null,
        "one of its files cannot be read. " + message.substring(0, remedy),
        message.substring(remedy + 1));
  }
}
