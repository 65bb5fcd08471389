package io.telegrapher.pmu.io.survey;

import static io.telegrapher.study.YamlText.scalar;

import io.telegrapher.error.InputException;
import io.telegrapher.math.Decimals;
import io.telegrapher.pmu.FrameSample;
import io.telegrapher.pmu.matching.LineMatching;
import io.telegrapher.pmu.matching.PiFit;
import io.telegrapher.pmu.matching.Proposal;
import io.telegrapher.pmu.matching.Trace;
import io.telegrapher.pmu.setup.SetupCheck;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.input.Names;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Drafts a study from a sample of an archive, with a comment on everything that is a guess. */
public final class StudyDraft {

  private static final Set<Double> SIXTY_HERTZ_KV =
      Set.of(
          0.208, 0.48, 4.16, 12.47, 13.8, 34.5, 46.0, 69.0, 115.0, 138.0, 161.0, 230.0, 345.0,
          500.0, 735.0, 765.0);

  private final List<FileEntry> files;
  private final AssumedSource settings;
  private final SampledTraces sample;
  private final Set<String> ids = new HashSet<>();
  private final StringBuilder text = new StringBuilder();

  private StudyDraft(List<FileEntry> files, AssumedSource settings) {
    this.files = files;
    this.settings = settings;
    sample = SampledTraces.of(files, settings, List.of());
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
    if (sample.voltages().isEmpty() || sample.currents().isEmpty()) {
      throw new InputException(
          path,
          "no usable PMU frame with both voltages and currents was found.",
          "See what a file holds with \"telegrapher inspect\".");
    }
    heading(path, keys, settings).forEach(this::add);
    List<Proposal> proposals =
        LineMatching.of(sample.voltages(), sample.currents(), List.of(), List.of());
    boolean areTwo =
        sample.names().size() == 2
            && sample.voltages().size() == 2
            && sample.currents().size() == 2;
    if (areTwo && proposals.stream().noneMatch(proposal -> proposal.lineDoubts().isEmpty())) {
      writeKeys(List.of());
      writeOnlyTwo(keys);
    } else {
      writeKeys(proposals);
      writeLines(proposals);
    }
    return text.toString();
  }

  /** The first rows, up to the last key of {@code pmu} that is not judged by the values. */
  static List<String> heading(String path, Map<String, String> keys, AssumedSource settings) {
    List<String> rows = new ArrayList<>();
    rows.add(
        "# Drafted from a sample of the archive. Read the comments, then run \"telegrapher"
            + " check\".");
    rows.add("pmu:");
    rows.add("  path: " + scalar(path));
    keys.forEach((key, value) -> rows.add("  " + key + ": " + value));
    if (settings.isRelative()) {
      rows.add(
          "  start:  # FILL IN: the files' times count from an unstated start, such as"
              + " 2024-03-01T14:30:00Z");
    } else if (!keys.containsKey("zone")) {
      rows.add(
          "  # zone: America/New_York  # if the times are local and do not say so; else they are"
              + " UTC");
    }
    return rows;
  }

  /** The key, by the frame rate if that tells, else by the planning case or the voltage level. */
  static String frequency(double rate, double nominalKv, Optional<Double> ofModel) {
    if (rate == Math.rint(rate) && rate > 10 && (rate % 25 == 0) != (240 % rate == 0)) {
      return "frequency-hz: " + (240 % rate == 0 ? 60 : 50) + "  # judged by the frame rate";
    }
    double usual = SIXTY_HERTZ_KV.contains(nominalKv) ? 60 : 50;
    // PSS/E writes 60 Hz unless it is told otherwise.
    return ofModel
        .map(
            hz ->
                "frequency-hz: "
                    + Decimals.text(hz, 4)
                    + (hz == 60 && usual != 60
                        ? "  # CHECK: as the model says, but unusual at this voltage"
                        : "  # as the model says"))
        .orElse(
            "frequency-hz: "
                + Decimals.text(usual, 2)
                + "  # CHECK: a guess from the voltage level");
  }

  private void writeKeys(List<Proposal> proposals) {
    DraftKeys keys = new DraftKeys();
    List<String> judged =
        Stream.concat(sample.voltages().stream(), sample.currents().stream())
            .map(Trace::name)
            .distinct()
            .toList();
    if (judged.stream().map(sample::settings).distinct().count() == 1) {
      sample
          .settings(judged.get(0))
          .forEach(setting -> add("  " + setting + "  # judged by the values"));
    } else {
      judged.forEach(name -> keys.add(name, sample.settings(name)));
    }
    judged.forEach(name -> keys.add(name, sample.columns(name)));
    keys.addUnused(proposals.isEmpty() ? List.of() : sample.namesOfFiles(), proposals);
    DraftKeys doubtful = new DraftKeys();
    proposals.forEach(
        proposal -> (proposal.lineDoubts().isEmpty() ? keys : doubtful).addSources(proposal));
    if (!keys.rows().isEmpty() || !doubtful.rows().isEmpty()) {
      add("terminals:  # judged by the values");
      keys.rows().forEach(this::add);
      doubtful.rows().forEach(row -> add("  # " + row.strip() + "  # for a line marked CHECK"));
    }
  }

  private void writeLines(List<Proposal> proposals) {
    Set<String> alone = new TreeSet<>(sample.names());
    add("lines:");
    for (Proposal proposal : proposals) {
      PiFit fit = proposal.placement().fit();
      boolean isSure = proposal.lineDoubts().isEmpty();
      add(
          "  # In the sample %sX is %s +- %s ohm."
              .formatted(
                  fit.changes().areTogether() ? "the ends' currents change together, and " : "",
                  Decimals.text(fit.xOhm(), 3),
                  Decimals.text(fit.xSdOhm(), 1)));
      proposal.lineDoubts().forEach(doubt -> add(DraftKeys.comment("  # CHECK: " + doubt)));
      add(
          line(
              fit.near().current().name(),
              fit.far().current().name(),
              fit.near().voltage().name(),
              isSure ? "  " : "  # "));
      alone.removeAll(DraftKeys.sources(proposal));
    }
    if (!alone.isEmpty()) {
      add(
          DraftKeys.comment(
              "  # No other end was found for "
                  + alone.stream().map(Names::quoted).collect(Collectors.joining(", "))
                  + ". A line needs both:"));
      alone.stream()
          .filter(name -> sample.nominalKv(name).isPresent())
          .limit(1)
          .forEach(name -> add(line(name, "OTHER-END", name, "  # ")));
    }
  }

  /**
   * Two terminals that were exported together are taken for a line, however wired, unless refuted.
   */
  private void writeOnlyTwo(Map<String, String> keys) {
    String near = sample.names().get(0);
    String far = sample.names().get(1);
    Map<String, String> withUnits = new HashMap<>(keys);
    sample.settings(near).stream()
        .map(setting -> setting.split(": ", 2))
        .forEach(key -> withUnits.put(key[0], key[1]));
    SetupCheck check = new SetupCheck(near, far, sample.nominalKv(near).orElseThrow());
    boolean areUnrelated =
        AssumedSource.read(
            withUnits,
            assumed -> {
              List<FrameSample> ends =
                  List.copyOf(
                      new ArchiveSample(files, assumed.source()).read(Set.of(near, far)).values());
              return check.areUnrelated(
                  ends.get(0).like(ends.get(1)), ends.get(1).like(ends.get(0)));
            });
    add("lines:");
    add(
        areUnrelated
            ? DraftKeys.comment("  # No line was found: " + check.unrelated().cause())
            : "  # The only two terminals, though their currents as they are read do not confirm a line.");
    add(line(near, far, near, areUnrelated ? "  # " : "  "));
  }

  private String[] line(String sending, String receiving, String voltage, String indent) {
    double nominalKv = sample.nominalKv(voltage).orElseThrow();
    double rate = sample.framesPerSecond(voltage);
    String name =
        (sending + "-" + receiving).toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]+", "-");
    String id = name;
    for (int copy = 2; !ids.add(id); copy++) {
      id = name + "-" + copy;
    }
    return Stream.of(
            "- id: " + scalar(id),
            "  sending: " + scalar(sending),
            "  receiving: " + scalar(receiving),
            "  nominal-kv: "
                + BigDecimal.valueOf(nominalKv).stripTrailingZeros().toPlainString()
                + "  # line to line; the usual level nearest the voltages",
            "  " + frequency(rate, nominalKv, Optional.empty()),
            "  # length-km: 100  # without it, whole-line values only",
            "  # accuracy-class: 0.3  # of the CTs and VTs, in percent")
        .map(row -> indent + row)
        .toArray(String[]::new);
  }

  private void add(String... rows) {
    Stream.of(rows).forEach(row -> text.append(row).append('\n'));
  }
}
