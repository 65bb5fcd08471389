package io.telegrapher.estimate.job;

import io.telegrapher.estimate.Finding;
import io.telegrapher.estimate.LineSurvey;
import io.telegrapher.estimate.NeighbourSummary;
import io.telegrapher.estimate.PeriodEvidence;
import io.telegrapher.estimate.network.StationFaults;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.table.LineFiles;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.flink.util.InstantiationUtil;

/**
 * What the steps of one run leave for each other, in its scratch folder. Files keep years of it out
 * of Flink's state, and a step that is done again replaces its own.
 */
record Exchange(Location folder) implements Serializable {
  /** What a stretch's fit passes on to its network, with what it has found alone. */
  record Fitted(NeighbourSummary neighbour, List<Finding> findings) implements Serializable {}

  private record Periods(List<PeriodEvidence> all) implements Serializable {}

  void put(Stretch stretch, LineSurvey survey) {
    file("surveys", stretch.line(), stretch.range()).write(bytes(survey));
    if (survey.periods().stream().anyMatch(period -> period.mutuals() != null)) {
      file("periods", stretch.line(), stretch.range()).write(bytes(new Periods(survey.periods())));
    }
  }

  void put(Stretch stretch, Fitted fitted) {
    file("fits", stretch.line(), stretch.range()).write(bytes(fitted));
  }

  void put(StationFaults faults) {
    folder.child("faults").write(bytes(faults));
  }

  StationFaults faults() {
    return read(folder.child("faults"), StationFaults.class).orElse(StationFaults.NONE);
  }

  LineSurvey survey(String line, TimeRange stretch) {
    return read(file("surveys", line, stretch), LineSurvey.class).orElse(LineSurvey.NONE);
  }

  StationFaults.Surveys surveys(TimeRange stretch) {
    return new StationFaults.Surveys() {
      @Override
      public LineSurvey ofStretch(String line) {
        return survey(line, stretch);
      }

      @Override
      public List<PeriodEvidence> periods(String line) {
        return periodsOf(line);
      }
    };
  }

  private List<PeriodEvidence> periodsOf(String line) {
    return folder.child("periods").child(LineFiles.key(line)).children().stream()
        .sorted(Comparator.comparing(file -> file.location().name()))
        .flatMap(file -> read(file.location(), Periods.class).stream())
        .flatMap(periods -> periods.all.stream())
        .toList();
  }

  Fitted fitted(String line, TimeRange stretch) {
    return read(file("fits", line, stretch), Fitted.class)
        .orElse(new Fitted(NeighbourSummary.NONE, List.of()));
  }

  static byte[] bytes(Serializable value) {
    try {
      return InstantiationUtil.serializeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static <T> T fromBytes(byte[] bytes, Class<T> type) {
    try {
      return type.cast(InstantiationUtil.deserializeObject(bytes, type.getClassLoader()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  private Location file(String kind, String line, TimeRange stretch) {
    return folder
        .child(kind)
        .child(LineFiles.key(line))
        .child(Long.toString(stretch.startMicros()));
  }

  private static <T> Optional<T> read(Location file, Class<T> type) {
    return file.entry().map(entry -> fromBytes(file.read(0, Math.toIntExact(entry.bytes())), type));
  }
}
