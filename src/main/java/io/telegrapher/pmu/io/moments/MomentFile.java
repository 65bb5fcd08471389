package io.telegrapher.pmu.io.moments;

import io.telegrapher.phasor.Flag;
import io.telegrapher.phasor.Slot;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.Screened;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.table.LineFiles;
import io.telegrapher.storage.table.StoredTable;
import io.telegrapher.storage.table.TableFile;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Some days of one line, screened: a file of moments and its twin of frame flags. */
public record MomentFile(MomentKey key, FileEntry moments, FileEntry flags)
    implements Serializable {

  /** The two files that hold a line's screened days. */
  public static List<TableFile> encode(String line, MomentKey key, Screened screened) {
    return List.of(
        MomentTables.FRAME_FLAGS.file(
            line,
            key.part(),
            screened.flags().stream().map(flag -> new MomentTables.LineFlag(line, flag)).toList()),
        MomentTables.MOMENTS.file(
            line,
            key.part(),
            screened.slots().stream().flatMap(slot -> MomentTables.rowsOf(line, slot)).toList()));
  }

  /** A line's files in the two tables, in time order. */
  public static List<MomentFile> of(String line, StoredTable moments, StoredTable frameFlags) {
    Map<String, FileEntry> twins =
        frameFlags.filesOf(line).stream().collect(Collectors.toMap(MomentFile::part, file -> file));
    return moments.filesOf(line).stream()
        .<MomentFile>mapMulti(
            (file, found) -> {
              FileEntry twin = twins.get(part(file));
              if (twin != null) {
                MomentKey.parse(part(file))
                    .ifPresent(key -> found.accept(new MomentFile(key, file, twin)));
              }
            })
        .toList();
  }

  /** This file as it would be known had its line not been set aside. */
  public MomentFile unmarked() {
    return new MomentFile(key.unmarked(), moments, flags);
  }

  public List<Slot> slots(TimeRange range) {
    return MomentTables.slotsOf(StoredTable.read(moments)).stream()
        .filter(slot -> slot.range().overlaps(range))
        .toList();
  }

  /** Those of some files in time order. */
  public static List<Slot> slotsOf(List<MomentFile> files, TimeRange range) {
    return files.stream()
        .filter(file -> file.key().days().overlaps(range))
        .flatMap(file -> file.slots(range).stream())
        .toList();
  }

  /** The runs that begin in the range. */
  public List<Flag> flags(TimeRange range) {
    return StoredTable.read(flags).stream()
        .map(MomentTables::flagOf)
        .filter(flag -> range.contains(flag.firstMicros()))
        .toList();
  }

  private static String part(FileEntry file) {
    return LineFiles.partOf(file.location().name());
  }
}
