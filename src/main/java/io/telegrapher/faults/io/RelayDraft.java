package io.telegrapher.faults.io;

import io.telegrapher.comtrade.RelayRecord;
import io.telegrapher.error.InputException;
import io.telegrapher.faults.EndRecord;
import io.telegrapher.faults.FaultDetection;
import io.telegrapher.faults.RecordPairing;
import io.telegrapher.faults.Waveforms;
import io.telegrapher.line.Compensation;
import io.telegrapher.line.LineSetup;
import io.telegrapher.math.Decimals;
import io.telegrapher.math.Quantiles;
import io.telegrapher.pmu.setup.VoltageLevel;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.Location;
import io.telegrapher.study.YamlText;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Drafts a study's terminals and lines from a folder of relay records. */
public final class RelayDraft {
  private static final Duration CLOCK_TOLERANCE = FaultSource.DEFAULT_CLOCK_TOLERANCE;
  private static final double SAME_VOLTAGE_RATIO =
      1.15; // our choice, below the step between levels
  private static final double LEAST_PRIMARY_VOLTS = 1000; // to ground; secondaries have under 120

  /** A record that shows a fault. */
  private record Seen(
      String station,
      String device,
      String folder,
      double volts,
      double hz,
      FaultDetection fault) {}

  /** The records of one relay, and the keys that pick them out. */
  private record Recorder(String name, List<String> keys, List<Seen> records) {
    double volts() {
      return Quantiles.median(records.stream().mapToDouble(Seen::volts));
    }

    List<FaultDetection> faults() {
      return records.stream().map(Seen::fault).toList();
    }
  }

  /** Two relays, and the faults that both recorded. */
  private record Ends(Recorder sending, Recorder receiving, int faults, double powerImbalance) {}

  private final List<Seen> seen = new ArrayList<>();
  private final List<String> rows = new ArrayList<>();
  private final Map<String, Integer> unread = new TreeMap<>();

  private RelayDraft(List<RecordSource> sources) {
    for (RecordSource source : sources) {
      try {
        read(source);
      } catch (InputException | UnusableRecordException unusable) {
        unread.merge(
            String.valueOf(unusable.getMessage()).replace(source.name() + ": ", ""),
            1,
            Integer::sum);
      }
    }
  }

  /** Whether these files are mostly COMTRADE records, and not PMU frames. */
  public static boolean suits(List<FileEntry> files) {
    long tables =
        files.stream()
            .filter(file -> file.location().name().matches("(?i).*\\.(csv|parquet)(\\.\\w+)?"))
            .count();
    return RecordFiles.among(files).stream().filter(ComtradeSource.class::isInstance).count()
        > tables;
  }

  /** The text of a study of these files, whose path it gives as here. */
  public static String of(List<FileEntry> files, String path) {
    return new RelayDraft(RecordFiles.among(files)).write(path);
  }

  private void read(RecordSource source) {
    RelayRecord record = source.read().record();
    Waveforms waves =
        new TerminalWaveforms(record, RelayTerminal.of("<NAME>", Optional.empty())).read();
    double hz = unlikeness(waves, 50) < unlikeness(waves, 60) ? 50 : 60;
    double volts = waves.healthyVolts(hz);
    if (!(volts > LEAST_PRIMARY_VOLTS)) {
      throw new UnusableRecordException(
          RecordStatus.WRONG_SCALE,
          "The voltages of "
              + record.station()
              + " are not primary ones. Set its vt-ratio and ct-ratio.");
    }
    LineSetup setup = new LineSetup(volts * Math.sqrt(3) / 1e3, hz, 0, Compensation.NONE);
    String folder = new Location(source.name().replaceFirst("!.*", "")).parent().name();
    EndRecord.of(record.start(), waves, setup)
        .ifPresent(
            end ->
                seen.add(
                    new Seen(
                        record.station().strip(),
                        record.device().strip(),
                        folder,
                        volts,
                        hz,
                        end.detection())));
  }

  /** How far the voltages typically are from what they were one period before. */
  private static double unlikeness(Waveforms waves, double hz) {
    return Quantiles.at(
        0.75,
        Arrays.stream(waves.seconds())
            .filter(time -> time < waves.seconds()[0] + 0.1)
            .flatMap(
                time ->
                    IntStream.range(0, Waveforms.PHASES)
                        .mapToDouble(
                            phase ->
                                Math.abs(waves.at(phase, time) - waves.at(phase, time - 1 / hz))))
            .toArray());
  }

  private String write(String path) {
    if (seen.isEmpty()) {
      throw new InputException(
          path,
          "no relay record there shows a fault that can be read.",
          unread.keySet().stream()
              .findFirst()
              .orElse("See what a file holds with \"telegrapher inspect\"."));
    }
    rows.add("# Drafted from relay records. Read the comments, then run \"telegrapher faults\".");
    unread.forEach(
        (reason, count) ->
            rows.add(
                "# "
                    + count
                    + " left out: "
                    + reason.replaceAll("[\\p{Cntrl}\\u0085\\u2028\\u2029]", " ")));
    rows.add("faults: {path: " + YamlText.scalar(path) + "}");
    List<Recorder> relays = relays();
    rows.add("terminals:");
    relays.forEach(
        relay ->
            rows.add(
                "  " + YamlText.scalar(relay.name) + ": {" + String.join(", ", relay.keys) + "}"));
    rows.add("lines:");
    List<Recorder> alone = new ArrayList<>(relays);
    for (Ends ends : likeliestFirst(relays)) {
      if (alone.contains(ends.sending) && alone.contains(ends.receiving)) {
        alone.removeAll(List.of(ends.sending, ends.receiving));
        rows.add("  # Faults that both of these ends recorded: " + ends.faults + ".");
        writeLine(ends.sending, ends.receiving.name);
      }
    }
    for (Recorder relay : alone) {
      rows.add("  # CHECK: no other end was found. With a catalog, one end still locates faults.");
      writeLine(relay, "BEYOND-" + relay.name);
    }
    return String.join("\n", rows) + "\n";
  }

  /** By station; by device too where a station has several; by folder where both are alike. */
  private List<Recorder> relays() {
    Map<List<String>, List<Seen>> byNames =
        seen.stream()
            .collect(
                Collectors.groupingBy(
                    one -> List.of(one.station, one.device),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<Recorder> relays = new ArrayList<>();
    byNames.forEach(
        (names, records) -> {
          String station = names.get(0);
          Map<String, List<Seen>> byFolder =
              records.stream()
                  .collect(Collectors.groupingBy(Seen::folder, TreeMap::new, Collectors.toList()));
          boolean isShared =
              byNames.keySet().stream().filter(other -> other.get(0).equals(station)).count() > 1;
          if (station.isEmpty()
              || (byFolder.size() > 1 && areTwoEnds(records))
              || (isShared && names.get(1).isEmpty())) {
            byFolder.forEach(
                (folder, own) ->
                    relays.add(
                        new Recorder(
                            unique(folder, relays),
                            List.of(
                                "files: "
                                    + YamlText.scalar(
                                        folder.replaceAll("[*?\\[\\]{}\\\\]", "\\\\$0") + "/*")),
                            own)));
          } else {
            List<String> keys = new ArrayList<>(List.of("station: " + YamlText.scalar(station)));
            if (isShared) {
              keys.add("device: " + YamlText.scalar(names.get(1)));
            }
            relays.add(new Recorder(unique(station, relays), keys, records));
          }
        });
    return relays;
  }

  /** One relay records a fault once, so two records of it that differ are of two. */
  private static boolean areTwoEnds(List<Seen> records) {
    return records.stream()
        .anyMatch(
            one ->
                records.stream()
                    .anyMatch(
                        other ->
                            !one.folder.equals(other.folder)
                                && !one.fault.equals(other.fault)
                                && !RecordPairing.of(
                                        List.of(one.fault), List.of(other.fault), CLOCK_TOLERANCE)
                                    .isEmpty()));
  }

  private static String unique(String wanted, List<Recorder> relays) {
    String name = wanted.toUpperCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]+", "-");
    return Stream.concat(Stream.of(name), Stream.iterate(2, n -> n + 1).map(n -> name + "-" + n))
        .filter(free -> relays.stream().noneMatch(relay -> relay.name.equals(free)))
        .findFirst()
        .orElseThrow();
  }

  /** A line's ends have one voltage, and what goes in at one comes out at the other. */
  private static List<Ends> likeliestFirst(List<Recorder> relays) {
    List<Ends> all = new ArrayList<>();
    for (int at = 0; at < relays.size(); at++) {
      Recorder one = relays.get(at);
      for (Recorder other : relays.subList(at + 1, relays.size())) {
        List<RecordPairing.Pair> pairs =
            RecordPairing.of(one.faults(), other.faults(), CLOCK_TOLERANCE);
        double imbalance =
            Quantiles.median(
                pairs.stream()
                    .mapToDouble(
                        pair ->
                            one.faults()
                                .get(pair.sending())
                                .powerImbalance(other.faults().get(pair.receiving()))));
        if (!pairs.isEmpty()
            && Math.abs(Math.log(one.volts() / other.volts())) < Math.log(SAME_VOLTAGE_RATIO)) {
          all.add(new Ends(one, other, pairs.size(), imbalance));
        }
      }
    }
    all.sort(Comparator.comparingDouble(ends -> -ends.faults * (1 - ends.powerImbalance)));
    return all;
  }

  private void writeLine(Recorder sending, String receiving) {
    double kv = VoltageLevel.guess(sending.volts(), false).nominalKv();
    rows.addAll(
        List.of(
            "  - id: " + YamlText.scalar((sending.name + "-" + receiving).toLowerCase(Locale.ROOT)),
            "    sending: " + YamlText.scalar(sending.name) + "  # locations count from here",
            "    receiving: " + YamlText.scalar(receiving),
            "    nominal-kv: " + Decimals.text(kv, 4) + "  # the usual level nearest the voltages",
            "    frequency-hz: " + Math.round(sending.records.get(0).hz),
            "    # length-km: 100  # FILL IN, for locations in kilometres",
            "    # catalog: {r1-ohm: 3, x1-ohm: 30, b1-us: 400}  # narrows them"));
  }
}
