package io.telegrapher.pmu.io.moments;

import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.Screened;
import io.telegrapher.storage.Digest;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.table.Publication;
import io.telegrapher.storage.table.Results;
import io.telegrapher.storage.table.StoredTable;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The moment files that a run has at hand, published or not. */
public final class MomentStore {
  private static final String UNPUBLISHED = "_screened";

  private final Publication out;
  private final Shelf published;
  private final Shelf unpublished;

  private record Shelf(StoredTable moments, StoredTable flags) {
    Shelf(Results results) {
      this(results.open(MomentTables.MOMENTS), results.open(MomentTables.FRAME_FLAGS));
    }

    Stream<MomentFile> files(String line) {
      return MomentFile.of(line, moments, flags).stream();
    }
  }

  public MomentStore(Publication out) {
    this.out = out;
    published = new Shelf(out.earlier());
    unpublished = new Shelf(new Results(unpublished(out)));
  }

  /**
   * Where screening writes. It outlives a run that fails, so the next one carries on from there.
   */
  public static Location unpublished(Publication out) {
    return out.earlier().folder().child(UNPUBLISHED);
  }

  /** Whether a file has been made since the last commit. */
  public static boolean isUnpublished(MomentFile file) {
    return file.moments().location().parent().parent().name().equals(UNPUBLISHED);
  }

  /** Hands the commit those of the files that are new, and drops what else was left unpublished. */
  public static void stage(Stream<MomentFile> files, Publication out) {
    Set<Location> kept =
        files
            .flatMap(file -> Stream.of(file.flags().location(), file.moments().location()))
            .collect(Collectors.toSet());
    for (FileEntry table : unpublished(out).children()) {
      List<Location> held = table.location().children().stream().map(FileEntry::location).toList();
      if (held.stream().anyMatch(kept::contains)) {
        held.stream().filter(file -> !kept.contains(file)).forEach(Location::delete);
      } else {
        table.location().delete();
      }
    }
    out.adopt(UNPUBLISHED);
  }

  /** A line's files that pass the test, in time order and with no day in two of them. */
  public List<MomentFile> current(String line, Predicate<MomentFile> isCurrent) {
    NavigableMap<Long, MomentFile> byStart = new TreeMap<>();
    for (MomentFile file :
        Stream.concat(published.files(line), unpublished.files(line)).filter(isCurrent).toList()) {
      TimeRange days = file.key().days();
      Map.Entry<Long, MomentFile> before = byStart.lowerEntry(days.endMicros());
      if (before == null || !before.getValue().key().days().overlaps(days)) {
        byStart.put(days.startMicros(), file);
      }
    }
    return List.copyOf(byStart.values());
  }

  /** A line's published files that reach into a range. */
  public List<MomentFile> published(String line, TimeRange range) {
    return published.files(line).filter(file -> file.key().days().overlaps(range)).toList();
  }

  /**
   * What is left of a file without the days that a range reaches into. A part is written anew,
   * under a digest that no archive has, so that a run which reads its days screens them again.
   */
  public List<MomentFile> without(String line, MomentFile file, TimeRange range) {
    TimeRange days = file.key().days();
    TimeRange cut = days.intersection(range);
    if (cut.isEmpty()) {
      return List.of(file);
    }
    long cutStart = TimeRange.aligned(cut.startMicros(), Micros.DAY).startMicros();
    long cutEnd = TimeRange.aligned(cut.endMicros() - 1, Micros.DAY).endMicros();
    List<MomentKey> keys =
        Stream.of(
                new TimeRange(days.startMicros(), cutStart),
                new TimeRange(cutEnd, days.endMicros()))
            .filter(part -> !part.isEmpty())
            .map(
                part ->
                    new MomentKey(part, file.key().slotMicros(), Digest.of(file.key().digest())))
            .toList();
    for (MomentKey key : keys) {
      MomentFile.encode(line, key, new Screened(file.slots(key.days()), file.flags(key.days())))
          .forEach(part -> part.writeUnder(unpublished(out)));
    }
    return keys.isEmpty()
        ? List.of()
        : new Shelf(new Results(unpublished(out)))
            .files(line)
            .filter(part -> keys.contains(part.key()))
            .toList();
  }

  /**
   * Has the commit drop a line's other files in a range. Those outside it may serve a later run.
   */
  public void supersedeOthers(String line, TimeRange range, List<MomentFile> kept) {
    published
        .files(line)
        .filter(file -> file.key().days().overlaps(range) && !kept.contains(file))
        .forEach(
            file -> {
              out.supersede(MomentTables.MOMENTS, file.moments().location().name());
              out.supersede(MomentTables.FRAME_FLAGS, file.flags().location().name());
            });
  }
}
