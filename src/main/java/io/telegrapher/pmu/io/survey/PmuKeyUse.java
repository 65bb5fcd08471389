package io.telegrapher.pmu.io.survey;

import io.telegrapher.error.InputException;
import io.telegrapher.pmu.io.PmuFile;
import io.telegrapher.pmu.io.PmuSource;
import io.telegrapher.pmu.io.archive.InputTables;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.StudyFiles;
import io.telegrapher.storage.table.Results;
import io.telegrapher.storage.table.Row;
import io.telegrapher.study.KeyUse;
import io.telegrapher.study.Study;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * Finds the keys of a study that have no effect on its PMU archive. Workers read the files, or
 * nobody if they are unchanged, so a few of each terminal's are opened here to see which keys
 * apply.
 */
public final class PmuKeyUse {
  /** A terminal may have a file for each of twelve signals and for its status. */
  private static final int FIRST_FILES = 13;

  /** Our choice, so that a key which applies to nothing costs about a second. */
  private static final int MOST_FILES_FOR_SHARED_KEYS = 64;

  /** A file of one signal a row is read whole on opening, and this much takes under a second. */
  private static final long SMALL_BYTES = 32 << 20;

  private PmuKeyUse() {}

  /** By the files that the last estimate in a results folder found. */
  public static List<String> remarks(Study study, Results results) {
    return remarks(study, () -> filesByTerminal(results));
  }

  /** By a sample of the archive. */
  public static List<String> remarks(Study study) {
    return remarks(
        study,
        () -> {
          PmuSource source = PmuSource.of(study);
          return new ArchiveSample(StudyFiles.find(study, source.path()), source).files();
        });
  }

  static List<String> remarks(Study study, Supplier<Map<String, List<FileEntry>>> filesByTerminal) {
    PmuSource source = PmuSource.of(study);
    Map<String, List<FileEntry>> files = filesByTerminal.get();
    Map<FileEntry, List<String>> terminals = new HashMap<>();
    files.forEach(
        (terminal, own) ->
            own.forEach(
                file -> terminals.computeIfAbsent(file, any -> new ArrayList<>()).add(terminal)));
    Set<FileEntry> opened = new HashSet<>();
    List<String> remarks = new ArrayList<>();
    // Every terminal's last file comes first, then every terminal's first, and so on.
    for (int turn = -1; turn < FIRST_FILES; turn++) {
      for (Map.Entry<String, List<FileEntry>> own : files.entrySet()) {
        FileEntry file = own.getValue().get(Math.floorMod(turn, own.getValue().size()));
        boolean mayHideStatus = turn < 0 && isSmallExport(file);
        boolean isWanted =
            source.hasUnusedKeys(own.getKey())
                || (opened.size() < MOST_FILES_FOR_SHARED_KEYS
                    && (mayHideStatus || !source.unusedKeys().isEmpty()));
        if (isWanted && opened.add(file)) {
          remarks.addAll(useKeys(file, source, terminals.getOrDefault(file, List.of())));
        }
      }
    }
    return Stream.concat(remarks.stream().limit(1), KeyUse.PMU.remarks(study).stream()).toList();
  }

  private static boolean isSmallExport(FileEntry file) {
    return !file.location().name().endsWith(".parquet") && file.bytes() < SMALL_BYTES;
  }

  private static Map<String, List<FileEntry>> filesByTerminal(Results results) {
    Function<Row, FileEntry> entry =
        row ->
            new FileEntry(
                new Location(row.text("path")),
                row.integer("bytes"),
                row.time("modified").toEpochMilli(),
                /* isFolder= */ false);
    return results
        .open(InputTables.INPUTS)
        .rows()
        .filter(row -> row.findText("terminal").isPresent())
        .collect(
            Collectors.groupingBy(
                row -> row.text("terminal"),
                TreeMap::new,
                Collectors.mapping(entry, Collectors.toList())));
  }

  /** Gives the remarks on a status that is not read. */
  private static List<String> useKeys(FileEntry file, PmuSource source, List<String> terminals) {
    try (PmuFile pmu = new PmuFile(file, source)) {
      pmu.useKeys(terminals);
      return pmu.unreadStatuses(terminals);
    } catch (InputException | UncheckedIOException gone) {
      // An update needs no files of the days that it keeps, and others may show the key's effect.
      LoggerFactory.getLogger(PmuKeyUse.class).debug("Cannot open {}", file.location(), gone);
      return List.of();
    }
  }
}
