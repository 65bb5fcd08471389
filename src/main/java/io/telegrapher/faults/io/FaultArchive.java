package io.telegrapher.faults.io;

import io.telegrapher.comtrade.RelayRecord;
import io.telegrapher.error.InputException;
import io.telegrapher.faults.AlignedEvent;
import io.telegrapher.faults.EndRecord;
import io.telegrapher.faults.EventRecords;
import io.telegrapher.faults.FaultDetection;
import io.telegrapher.faults.Waveforms;
import io.telegrapher.faults.fit.FaultLine;
import io.telegrapher.faults.fit.SingleEvent;
import io.telegrapher.storage.DamagedFileException;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.FileSearch;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.StudyFiles;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.Setting;
import io.telegrapher.study.Study;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A study's relay records. Each is read once to recognise it, and again with its partner, so that
 * no more than one event's waveforms are ever in memory.
 */
public final class FaultArchive implements Serializable {
  private static final long serialVersionUID = 1;

  // Our own choices. Travelling-wave recorders take some milliseconds at about a megahertz.
  private static final double TRAVELLING_WAVE_HZ = 100e3;
  private static final double TRAVELLING_WAVE_SECONDS = 0.05;

  /** With fewer, a cycle cannot give a phasor and its offset. Filtered event reports have 4. */
  private static final int FEWEST_SAMPLES_PER_CYCLE = 6;

  private static final String TRAVELLING_WAVE_REASON =
      "It is a travelling-wave record, which gives no phasors. Use the relay's oscillography of this fault.";

  private final Study study;
  private final ArrayList<FileEntry> files;
  private final ArrayList<RecordSource> sources;
  private final ArrayList<String> passedOver;
  private final String folder;

  public FaultArchive(Study study) {
    this.study = study;
    Setting path = FaultSource.of(study).path();
    files = new ArrayList<>(StudyFiles.find(study, path));
    sources = new ArrayList<>(RecordFiles.among(files));
    if (sources.isEmpty()) {
      throw path.error(
          "there is no relay record at " + path.text() + ".",
          "Name .cfg, .cff, .zip or imported .parquet files.");
    }
    Location pattern = Location.of(study.resolve(path));
    passedOver = new ArrayList<>(RecordFiles.passedOver(FileSearch.find(pattern), sources));
    folder = pattern.path().replaceFirst("/[^/]*([*?\\[{].*)?$", "");
  }

  public List<FileEntry> files() {
    return List.copyOf(files);
  }

  /** Of the records, and then of the files that are passed over. */
  public List<Integer> recordNumbers() {
    return IntStream.range(0, sources.size() + passedOver.size()).boxed().toList();
  }

  /**
   * An entry for each line that the record could be of, or else one that says why there is none.
   */
  public List<RecordEntry> recognise(int number) {
    if (number >= sources.size()) {
      String reason = "It is neither a COMTRADE record's CFG, DAT or CFF, nor an archive of them.";
      return List.of(
          RecordEntry.ofNoLine(
              number,
              passedOver.get(number - sources.size()),
              null,
              RecordStatus.PASSED_OVER,
              reason));
    }
    String name = sources.get(number).name();
    RecordSource.Content content;
    try {
      content = sources.get(number).read();
    } catch (InputException damage) {
      String reason =
          damage instanceof DamagedFileException file
              ? "The file is damaged: " + file.damage() + "."
              : String.valueOf(damage.getMessage()).replace(name + ": ", "").replace('\n', ' ');
      return List.of(RecordEntry.ofNoLine(number, name, null, RecordStatus.DAMAGED, reason));
    }
    RelayRecord record = content.record();
    if (isFast(record) && record.timeline().spanSeconds() < TRAVELLING_WAVE_SECONDS) {
      return List.of(
          RecordEntry.ofNoLine(
              number,
              name,
              record.station(),
              RecordStatus.TRAVELLING_WAVE,
              TRAVELLING_WAVE_REASON));
    }
    List<String> parts =
        List.of(name.substring(name.startsWith(folder) ? folder.length() : 0).split("[/!]"));
    List<RecordEntry> entries = new ArrayList<>();
    for (RelayTerminal terminal :
        Stations.terminalsOf(record, name, parts, FaultSource.of(study).terminals().values())) {
      study.lines().stream()
          .filter(line -> List.of(line.sending(), line.receiving()).contains(terminal.name()))
          .forEach(line -> entries.add(entry(number, content, terminal, line)));
    }
    String reason =
        "Neither its station nor its folder names a terminal of a line. If it is of one, set terminals.<NAME>.station or files.";
    return entries.isEmpty()
        ? List.of(
            RecordEntry.ofNoLine(
                number, name, record.station(), RecordStatus.UNKNOWN_STATION, reason))
        : entries;
  }

  /** Sorts all of one line's entries into events and records that are left over. */
  public List<RecordGroup> pair(String lineId, List<RecordEntry> entries) {
    return lineId.equals(RecordEntry.NO_LINE)
        ? entries.stream().map(RecordGroup::alone).toList()
        : RecordGroup.of(study.line(lineId), entries, FaultSource.of(study).clockTolerance());
  }

  public EventRecords load(RecordGroup event) {
    return new EventRecords(load(event.entries().get(0)), load(event.entries().get(1)));
  }

  /** The events among a line's entries, without those whose two ends contradict each other. */
  public Stream<AlignedEvent> alignedEvents(LineSpec line, List<RecordEntry> entries) {
    FaultLine known = FaultLines.of(line, Map.of());
    return pair(line.id(), entries).stream()
        .filter(RecordGroup::isEvent)
        .map(this::load)
        .flatMap(
            records ->
                SingleEvent.allIn(known, records).stream()
                    .limit(1)
                    .filter(SingleEvent::isAsRecorded)
                    .map(fit -> fit.aligned(records)));
  }

  private static boolean isFast(RelayRecord record) {
    return record.samples() > 1
        && record.samples() >= TRAVELLING_WAVE_HZ * record.timeline().spanSeconds();
  }

  private RecordEntry entry(
      int number, RecordSource.Content content, RelayTerminal terminal, LineSpec line) {
    BiFunction<@Nullable FaultDetection, RecordStatus, RecordEntry> entry =
        (detection, status) ->
            new RecordEntry(
                number,
                sources.get(number).name(),
                content.record().station(),
                line.id(),
                terminal.name(),
                detection,
                status,
                String.join(" ", content.remarks()));
    try {
      return entry.apply(
          end(content.record(), terminal, line).detection(), RecordStatus.NO_PARTNER);
    } catch (UnusableRecordException found) {
      boolean lacksSinusoids =
          Set.of(RecordStatus.NO_FAULT, RecordStatus.NO_CURRENT).contains(found.status());
      UnusableRecordException unusable =
          lacksSinusoids && isFast(content.record())
              ? new UnusableRecordException(RecordStatus.TRAVELLING_WAVE, TRAVELLING_WAVE_REASON)
              : found;
      return entry
          .apply(null, unusable.status())
          .as(unusable.status(), String.valueOf(unusable.getMessage()));
    }
  }

  public EndRecord load(RecordEntry entry) {
    RelayTerminal terminal =
        FaultSource.of(study).terminal(Objects.requireNonNull(entry.terminal()));
    return end(sources.get(entry.source()).read().record(), terminal, study.line(entry.line()));
  }

  private static EndRecord end(RelayRecord record, RelayTerminal terminal, LineSpec line) {
    Waveforms waves = new TerminalWaveforms(record, terminal).read(line.nominalKv());
    if (waves.fastestRateHz() < FEWEST_SAMPLES_PER_CYCLE * line.setup().frequencyHz()) {
      throw new UnusableRecordException(
          RecordStatus.COARSE,
          "It has under 6 samples a cycle. Export the relay's unfiltered record, at its full rate.");
    }
    if (EndRecord.lacksCurrent(waves, line.setup())) {
      throw new UnusableRecordException(
          RecordStatus.NO_CURRENT,
          "%s records no current. Unless its breaker was open, name the line's currents in terminals.%s.channels."
              .formatted(terminal.name(), terminal.name()));
    }
    return EndRecord.of(record.start(), waves, line.setup())
        .orElseThrow(
            () ->
                new UnusableRecordException(
                    RecordStatus.NO_FAULT,
                    "The record shows no fault, or less than 1.5 cycles of one."));
  }
}
