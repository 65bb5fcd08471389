package io.telegrapher.lake.moments;

import io.telegrapher.lake.table.Publication;
import io.telegrapher.lake.table.Results;
import io.telegrapher.lake.table.StoredTable;
import io.telegrapher.phasor.TimeRange;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The moment files that a run has at hand: those published earlier, and those it has staged. */
public final class MomentStore {
  private final Publication out;
  private final Shelf published;
  private final Shelf staged;

  private record Shelf(StoredTable moments, StoredTable flags) {
    Shelf(Results results) {
      this(results.open(MomentTables.MOMENTS), results.open(MomentTables.FRAME_FLAGS));
    }

    List<MomentFile> files(String line) {
      return MomentFile.of(line, moments, flags);
    }
  }

  public MomentStore(Publication out) {
    this.out = out;
    published = new Shelf(out.earlier());
    staged = new Shelf(new Results(out.stagedAdditions()));
  }

  public Stream<MomentFile> files(String line) {
    return Stream.concat(published.files(line).stream(), staged.files(line).stream());
  }

  /**
   * Has the commit drop the line's outdated files in a range, and gives the others in time order.
   * Files outside the range stay, since a later run may want them.
   */
  public List<MomentFile> keepOnly(String line, TimeRange range, Predicate<MomentFile> isCurrent) {
    List<MomentFile> kept = new ArrayList<>();
    for (MomentFile file : published.files(line)) {
      if (!file.key().days().overlaps(range)) {
        continue;
      }
      if (isCurrent.test(file)) {
        kept.add(file);
      } else {
        out.supersede(MomentTables.MOMENTS, file.moments().location().name());
        out.supersede(MomentTables.FRAME_FLAGS, file.flags().location().name());
      }
    }
    for (MomentFile file : staged.files(line)) {
      if (isCurrent.test(file)) {
        kept.add(file);
      } else {
        file.moments().location().delete();
        file.flags().location().delete();
      }
    }
    kept.sort(Comparator.comparingLong(file -> file.key().days().startMicros()));
    return kept;
  }
}
