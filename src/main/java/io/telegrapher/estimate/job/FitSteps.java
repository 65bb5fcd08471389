package io.telegrapher.estimate.job;

import io.telegrapher.estimate.network.StationSurvey;
import io.telegrapher.storage.Fingerprint;
import io.telegrapher.storage.table.KeptFiles;
import io.telegrapher.storage.table.LineFiles;
import io.telegrapher.storage.table.WorkNote;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Names each step of the fit by all that it depends on, and keeps its files if an earlier run has
 * them. A step whose input was made in this run is never kept, since another build may have made
 * the earlier input of that name.
 */
final class FitSteps {
  /** Holds the steps' notes, beside the tables. */
  private static final String FOLDER = "_fits";

  private static final String PERIODS = ".periods";

  /** For the progress bar, where fitting a day weighs 1: a step that only reads its note. */
  static final double KEPT_WEIGHT = 0.01;

  private final FitSettings settings;
  private final LineAir air;
  private final KeptFiles kept;
  private final Map<String, String> settingsByLine = new HashMap<>();

  /**
   * One step, to be done unless it is kept.
   *
   * @param part names its files in the tables, and sorts as their rows should
   */
  record Step(String part, WorkNote note, boolean isKept) implements Serializable {
    /** A second note that a survey leaves, so that the first need not be read for it. */
    WorkNote periods() {
      return new WorkNote(note.file().parent().child(note.file().name() + PERIODS));
    }
  }

  FitSteps(FitSettings settings, LineAir air, KeptFiles kept) {
    this.settings = settings;
    this.air = air;
    this.kept = kept;
  }

  Step survey(Stretch stretch) {
    String part = part(stretch, "survey");
    String note = note(stretch, part);
    return step(
        part,
        stretch.beside() == null ? List.of(note) : List.of(note, note + PERIODS),
        stretch.isNew());
  }

  /** Of one stretch of a whole network, from its lines' surveys. */
  Step comparison(NetworkPlan network, Map<String, Step> surveys) {
    String part =
        Fingerprint.of(
            network.topology().links(),
            StationSurvey.stepMicrosOf(network.archive()),
            surveys.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, survey -> survey.getValue().part)));
    return step(
        part,
        List.of(FOLDER + "/stations." + part),
        !surveys.values().stream().allMatch(Step::isKept));
  }

  Step fit(Stretch stretch, NetworkPlan network, @Nullable NetworkInput heard) {
    String part =
        part(
            stretch,
            Arrays.asList(
                network.includes(stretch.line()),
                heard == null ? null : heard.fingerprint(stretch.line(), network)));
    List<String> files = new ArrayList<>(List.of(note(stretch, part)));
    FitStretch.tables(settings, network, stretch.line())
        .forEach(table -> files.add(table.path(stretch.line(), part)));
    return step(part, files, stretch.isNew() || (heard != null && heard.isNew()));
  }

  /** The first of the files is the note. */
  private Step step(String part, List<String> files, boolean hasNewInput) {
    boolean isKept = !hasNewInput && kept.keep(files);
    return new Step(part, new WorkNote(kept.location(files.get(0))), isKept);
  }

  private String part(Stretch stretch, Object purpose) {
    return String.format(
        Locale.ROOT,
        "%06d-%s",
        stretch.number(),
        Fingerprint.of(
            purpose,
            settingsByLine.computeIfAbsent(stretch.line(), settings::fingerprint),
            stretch.fingerprint(),
            air.fingerprint(stretch)));
  }

  private static String note(Stretch stretch, String part) {
    return FOLDER + "/" + LineFiles.key(stretch.line()) + "." + part;
  }
}
