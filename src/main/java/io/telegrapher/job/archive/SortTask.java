package io.telegrapher.job.archive;

import io.telegrapher.job.Work;
import io.telegrapher.lake.DamagedFileException;
import io.telegrapher.lake.Digest;
import io.telegrapher.lake.FileEntry;
import io.telegrapher.lake.Location;
import io.telegrapher.lake.archive.InputTables;
import io.telegrapher.lake.archive.InputTables.Piece;
import io.telegrapher.lake.archive.RunSorter;
import io.telegrapher.lake.archive.Selection;
import io.telegrapher.lake.pmu.FrameGroup;
import io.telegrapher.lake.pmu.PmuFile;
import io.telegrapher.lake.table.TableFile;
import io.telegrapher.study.PmuSource;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sorts one share of a file's row groups, so that even a single large file fills every slot. */
record SortTask(FileEntry file, int share, int shares) implements Serializable {
  private static final long BYTES_PER_SHARE = 256 << 20;

  static Stream<SortTask> allFor(FileEntry file) {
    int shares = (int) (1 + file.bytes() / BYTES_PER_SHARE);
    return IntStream.range(0, shares).mapToObj(share -> new SortTask(file, share, shares));
  }

  /** Unique to this task. */
  String key() {
    return Digest.of(file.location().path()) + "-" + share;
  }

  /** Writes the runs under the folder, and gives a file of {@link InputTables#PIECES} on them. */
  TableFile run(
      PmuSource source, Selection selection, OnDamage onDamage, Location runs, Work.Output<?> out) {
    try (PmuFile pmu = new PmuFile(file, source)) {
      List<FrameGroup> groups = pmu.groups();
      RunSorter.Sorted sorted =
          new RunSorter(file, selection, source.era(), runs.child(key()))
              .sort(
                  groups.subList(
                      share * groups.size() / shares, (share + 1) * groups.size() / shares),
                  out::countFrames);
      return report(
          Stream.concat(
                  sorted.runs().stream().map(run -> new Piece(run.holding(), run, null)),
                  sorted.others().stream().map(other -> new Piece(other, null, null)))
              .toList());
    } catch (DamagedFileException e) {
      if (onDamage == OnDamage.STOP) {
        throw e;
      }
      return report(List.of(new Piece(null, null, e.damage())));
    }
  }

  private TableFile report(List<Piece> pieces) {
    return InputTables.PIECES.file(key(), pieces);
  }
}
