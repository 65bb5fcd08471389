package io.telegrapher.storage.input;

import io.telegrapher.error.InputException;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.StudyFiles;
import io.telegrapher.study.Setting;
import io.telegrapher.study.Study;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Notes which of a source's format keys apply to its files, by opening the first few. */
public final class FormatKeyUse {
  private static final int MOST_FILES = 16;

  private FormatKeyUse() {}

  /** For a source whose rows have times. */
  public static void withTimes(Study study, String section) {
    note(
        study,
        section,
        (source, table) -> {
          String[] names =
              source.find("columns").flatMap(columns -> columns.find("time")).stream()
                  .flatMap(time -> time.isList() ? time.list().stream() : Stream.of(time))
                  .map(Setting::text)
                  .toArray(String[]::new);
          return table.timeColumn(names).keysOfFirstRows();
        });
  }

  public static void withoutTimes(Study study, String section) {
    note(study, section, (source, table) -> Set.of());
  }

  private static void note(
      Study study, String section, BiFunction<Setting, InputTable, Set<String>> timeKeys) {
    Setting source = study.root().find(section).orElse(null);
    if (source == null || InputFormat.KEYS.stream().allMatch(key -> source.find(key).isEmpty())) {
      return;
    }
    Set<String> used = new HashSet<>();
    try {
      InputFormat format =
          InputFormat.of(section, source, source.entries().keySet().toArray(String[]::new));
      for (FileEntry file :
          StudyFiles.find(study, source.get("path")).stream().limit(MOST_FILES).toList()) {
        try (InputTable table = InputTable.open(file, format)) {
          used.addAll(table.formatKeys());
          used.addAll(timeKeys.apply(source, table));
        }
      }
    } catch (InputException noPlainTable) {
      // A weather service's download may take more than the format to read, and then any key may
      // apply.
      used.addAll(InputFormat.KEYS);
    }
    used.forEach(key -> source.find(key).ifPresent(Setting::use));
  }
}
