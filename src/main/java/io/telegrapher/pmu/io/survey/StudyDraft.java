package io.telegrapher.pmu.io.survey;

import static io.telegrapher.study.YamlText.scalar;

import io.telegrapher.error.InputException;
import io.telegrapher.pmu.FrameSample;
import io.telegrapher.pmu.io.PmuFile;
import io.telegrapher.pmu.setup.TerminalPair;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.input.Names;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Drafts a study from a sample of an archive, with a comment on everything that is a guess. */
public final class StudyDraft {

  private static final Set<Double> SIXTY_HERTZ_KV =
      Set.of(
          0.208, 0.48, 4.16, 12.47, 13.8, 34.5, 46.0, 69.0, 115.0, 138.0, 161.0, 230.0, 345.0,
          500.0, 735.0, 765.0);

  private final AssumedSource settings;
  private final Map<String, FrameSample> samples;
  private final Map<String, LikelyUnits> units = new TreeMap<>();
  private final StringBuilder text = new StringBuilder();

  private StudyDraft(List<FileEntry> files, AssumedSource settings) {
    this.settings = settings;
    ArchiveSample archive = new ArchiveSample(files, settings.source());
    samples = archive.read(archive.terminals());
    samples.forEach(
        (terminal, sample) -> {
          try (PmuFile file = new PmuFile(archive.fileOf(terminal), settings.source())) {
            LikelyUnits.of(
                    sample,
                    settings.source().corrections(terminal),
                    file.headings(terminal).values())
                .ifPresent(likely -> units.put(terminal, likely));
          }
        });
  }

  /**
   * The text of a study of these files.
   *
   * @param path as the study should give it
   * @param keys further keys of the {@code pmu} section, with their values in YAML
   */
  public static String of(List<FileEntry> files, String path, Map<String, String> keys) {
    return AssumedSource.read(keys, settings -> new StudyDraft(files, settings).write(path, keys));
  }

  private String write(String path, Map<String, String> keys) {
    if (units.isEmpty()) {
      throw new InputException(
          path,
          "no usable PMU frame with both voltages and currents was found.",
          "See what a file holds with \"telegrapher inspect\".");
    }
    add(
        "# Drafted from a sample of the archive. Read the comments, then run \"telegrapher"
            + " check\".");
    add("pmu:", "  path: " + scalar(path));
    keys.forEach((key, value) -> add("  " + key + ": " + value));
    if (settings.isRelative()) {
      add(
          "  start:  # FILL IN: the files' times count from an unstated start, such as"
              + " 2024-03-01T14:30:00Z");
    } else if (!keys.containsKey("zone")) {
      add(
          "  # zone: America/New_York  # if the times are local and do not say so; else they are"
              + " UTC");
    }
    writeUnits();
    writeLines();
    return text.toString();
  }

  private void writeUnits() {
    if (units.values().stream().map(LikelyUnits::settings).distinct().count() == 1) {
      units
          .values()
          .iterator()
          .next()
          .settings()
          .forEach(setting -> add("  " + setting + "  # judged by the values"));
      return;
    }
    add("terminals:");
    units.forEach(
        (terminal, likely) ->
            add(
                "  %s: {%s}  # judged by the values"
                    .formatted(scalar(terminal), String.join(", ", likely.settings()))));
  }

  private void writeLines() {
    Set<String> alone = new TreeSet<>(samples.keySet());
    add("lines:");
    for (TerminalPair ends : TerminalPair.among(samples)) {
      add(
          String.format(
              Locale.ROOT,
              "  # These ends' currents match, but for line charging, to %.2f%%.",
              100 * ends.misfit()));
      add(line(ends.first(), ends.second(), "  "));
      alone.removeAll(List.of(ends.first(), ends.second()));
    }
    List<String> usable = alone.stream().filter(units::containsKey).toList();
    if (samples.size() == 2 && usable.size() == 2) {
      add("  # The only two terminals, though their currents do not match as they are read.");
      add(line(usable.get(0), usable.get(1), "  "));
    } else if (!alone.isEmpty()) {
      add(
          "  # No other end was found for "
              + alone.stream().map(Names::quoted).collect(Collectors.joining(", "))
              + ". A line needs both:");
      usable.stream().limit(1).forEach(terminal -> add(line(terminal, "OTHER-END", "  # ")));
    }
  }

  private String[] line(String sending, String receiving, String indent) {
    double nominalKv = Objects.requireNonNull(units.get(sending)).level().nominalKv();
    double rate = Objects.requireNonNull(samples.get(sending)).framesPerSecond();
    boolean rateTells =
        rate == Math.rint(rate) && rate > 10 && (rate % 25 == 0) != (240 % rate == 0);
    boolean isSixty = rateTells ? 240 % rate == 0 : SIXTY_HERTZ_KV.contains(nominalKv);
    String id = (sending + "-" + receiving).toLowerCase(Locale.ROOT);
    String basis = rateTells ? "judged by the frame rate" : "CHECK: a guess from the voltage level";
    return Stream.of(
            "- id: " + scalar(id.replaceAll("[^\\p{L}\\p{N}]+", "-")),
            "  sending: " + scalar(sending),
            "  receiving: " + scalar(receiving),
            "  nominal-kv: "
                + BigDecimal.valueOf(nominalKv).stripTrailingZeros().toPlainString()
                + "  # line to line; the usual level nearest the voltages",
            "  frequency-hz: " + (isSixty ? 60 : 50) + "  # " + basis,
            "  # length-km: 100  # without it, whole-line values only",
            "  # accuracy-class: 0.3  # of the CTs and VTs, in percent")
        .map(row -> indent + row)
        .toArray(String[]::new);
  }

  private void add(String... rows) {
    Stream.of(rows).forEach(row -> text.append(row).append('\n'));
  }
}
