package io.telegrapher.weather.job;

import io.telegrapher.flink.Engine;
import io.telegrapher.flink.TableSink;
import io.telegrapher.flink.TaskList;
import io.telegrapher.flink.Work;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.Fingerprint;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.table.Publication;
import io.telegrapher.storage.table.TableFile;
import io.telegrapher.storage.table.WorkNote;
import io.telegrapher.study.Study;
import io.telegrapher.weather.io.SortedShare;
import io.telegrapher.weather.io.WeatherIndex;
import io.telegrapher.weather.io.WeatherSorter;
import io.telegrapher.weather.io.WeatherSpec;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Sorts a study's weather by station and month, but for the files that an earlier run has. */
public final class WeatherJob {
  // Our choices for a share of the files: some seconds of work.
  private static final long SHARE_BYTES = 16 << 20;
  private static final int SHARE_FILES = 1000;

  private WeatherJob() {}

  private record Share(List<FileEntry> files, String name, WorkNote note) implements Serializable {}

  public static WeatherIndex run(
      Study study, List<FileEntry> files, Engine engine, Publication out) {
    WeatherSpec spec = WeatherSpec.of(study).orElseThrow();
    List<WorkNote> notes = new ArrayList<>();
    List<Share> unsorted = new ArrayList<>();
    for (List<FileEntry> share : shares(files)) {
      String name = Fingerprint.of(spec.section().ahead().canonical(), spec.lineIds(), share);
      String note = WeatherSorter.FOLDER + "/" + name;
      boolean isKept = keep(note, out);
      notes.add(new WorkNote(out.kept().location(note)));
      if (!isKept) {
        unsorted.add(new Share(share, name, new WorkNote(out.kept().location(note))));
      }
    }
    if (!unsorted.isEmpty()) {
      sort(study, TaskList.stored(out, Share.class, unsorted.stream(), share -> 1), engine, out);
    }
    return new WeatherIndex(
        spec,
        notes.stream().map(note -> note.read(SortedShare.class)).toList(),
        out.kept()::location);
  }

  private static boolean keep(String note, Publication out) {
    if (!out.kept().areAtHand(List.of(note))) {
      return false;
    }
    SortedShare sorted = new WorkNote(out.earlier().folder().child(note)).read(SortedShare.class);
    return out.kept()
        .keep(
            Stream.concat(Stream.of(note), sorted.files().stream().map(SortedShare.MonthFile::path))
                .toList());
  }

  private static void sort(Study study, TaskList<Share> shares, Engine engine, Publication out) {
    Location unpacked = out.scratch().child("unpacked");
    Work.Worker<Share, TableFile> sorter =
        (share, next) ->
            share.note.write(
                WeatherSorter.sort(
                    share.files,
                    WeatherSpec.of(study).orElseThrow(),
                    share.name,
                    unpacked.child(share.name),
                    next::emit));
    engine.run(
        "Sorting the weather",
        out,
        flink ->
            Work.forEach(flink, "sort weather", shares, TableFile.class, sorter)
                .sinkTo(new TableSink(out.staged())));
  }

  /** A file that is added at the end changes the last share alone. */
  private static List<List<FileEntry>> shares(List<FileEntry> files) {
    List<List<FileEntry>> shares = new ArrayList<>();
    for (int from = 0, to = 0; from < files.size(); from = to) {
      for (long bytes = 0; to < files.size() && bytes < SHARE_BYTES && to - from < SHARE_FILES; ) {
        bytes += files.get(to++).bytes();
      }
      shares.add(List.copyOf(files.subList(from, to)));
    }
    return shares;
  }
}
