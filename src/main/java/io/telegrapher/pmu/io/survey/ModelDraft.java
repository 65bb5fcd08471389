package io.telegrapher.pmu.io.survey;

import static io.telegrapher.pmu.io.survey.DraftKeys.comment;
import static io.telegrapher.study.YamlText.scalar;

import io.telegrapher.error.InputException;
import io.telegrapher.error.Spelling;
import io.telegrapher.line.Quantity;
import io.telegrapher.math.Decimals;
import io.telegrapher.model.ModelBranch;
import io.telegrapher.model.ModelBus;
import io.telegrapher.model.PlanningCase;
import io.telegrapher.pmu.matching.LineEnd;
import io.telegrapher.pmu.matching.LineMatching;
import io.telegrapher.pmu.matching.ModelSites;
import io.telegrapher.pmu.matching.Placement;
import io.telegrapher.pmu.matching.Proposal;
import io.telegrapher.storage.FileEntry;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Drafts a study of an archive and a planning case. Whatever is in doubt is commented out. */
public final class ModelDraft {
  private final PlanningCase model;
  private final ModelSites sites;
  private final SampledTraces sample;
  private final List<Proposal> proposals;
  private final List<String> rows = new ArrayList<>();
  private final Set<String> ids = new HashSet<>();
  private final Set<String> unused;

  private ModelDraft(List<FileEntry> files, AssumedSource settings, PlanningCase model) {
    this.model = model;
    sites = new ModelSites(model.branches());
    sample = SampledTraces.of(files, settings, model.buses());
    proposals =
        LineMatching.of(sample.voltages(), sample.currents(), model.buses(), model.branches());
    unused = new TreeSet<>(sample.names());
    proposals.forEach(proposal -> unused.removeAll(DraftKeys.sources(proposal)));
  }

  /**
   * The draft for these files.
   *
   * @param path the archive's, as the study should give it; likewise the model's
   * @param keys further keys of the {@code pmu} section, with their values in YAML
   */
  public static ModelDraft of(
      List<FileEntry> files,
      String path,
      Map<String, String> keys,
      PlanningCase model,
      String modelPath) {
    return AssumedSource.read(
        keys,
        settings -> {
          ModelDraft draft = new ModelDraft(files, settings, model);
          if (draft.proposals.isEmpty()) {
            throw new InputException(
                path,
                "no two currents in the sample are those of one line, with a voltage at each end.",
                "Draft the study without --model, and let \"telegrapher check\" name any wrong unit or wiring.");
          }
          draft.rows.addAll(StudyDraft.heading(path, keys, settings));
          draft.rows.add("model: {path: " + scalar(modelPath) + "}");
          draft.writeTerminals();
          draft.writeLines();
          return draft;
        });
  }

  public String text() {
    return String.join("\n", rows) + "\n";
  }

  public String summary() {
    long sure = proposals.stream().filter(Proposal::isSure).count();
    return "Lines placed in the model: %s. In doubt, and marked CHECK: %s. Names in no line: %s."
        .formatted(sure, proposals.size() - sure, unused.size());
  }

  private void writeTerminals() {
    DraftKeys keys = new DraftKeys();
    Map<String, ModelBus> buses = new LinkedHashMap<>();
    sample.names().forEach(name -> keys.add(name, sample.columns(name)));
    sample.names().forEach(name -> keys.add(name, sample.settings(name)));
    for (Proposal proposal : proposals) {
      for (int end = 0; end < 2; end++) {
        LineEnd own = proposal.placement().ends().get(end);

        if (proposal.areBusesSure() && proposal.lineDoubts().isEmpty()) {
          ModelBus proposed = sites.node(proposal.placement().buses().get(end));
          ModelBus bus = buses.computeIfAbsent(own.voltage().name(), name -> proposed);
          keys.add(
              own.current().name(),
              List.of(
                  "station: " + scalar(stationName(bus)),
                  "bus: " + scalar((bus.number() + " " + bus.name()).strip())));
        }
      }
      keys.addSources(proposal);
    }
    keys.addUnused(sample.namesOfFiles(), proposals);
    if (!keys.rows().isEmpty()) {
      rows.add("terminals:  # any units are judged by the values");
      rows.addAll(keys.rows());
    }
  }

  /**
   * The bus's name without its voltage, and with its number if another station has that name too.
   */
  private String stationName(ModelBus bus) {
    ModelBus station = sites.station(bus);
    String name = withoutKv(station);
    boolean isOwn =
        !name.isEmpty()
            && model.buses().stream()
                .filter(other -> other.name().startsWith(name) && withoutKv(other).equals(name))
                .allMatch(other -> sites.station(other).equals(station));
    return isOwn ? name : (station.number() + " " + name).strip();
  }

  private static String withoutKv(ModelBus bus) {
    return bus.name().replaceAll("(?i)[ _-]*" + Math.round(bus.baseKv()) + "(\\.0*)? ?(kv)?$", "");
  }

  private void writeLines() {
    rows.add("# Under each CHECK, remove the # from what you can confirm. A line may also have");
    rows.add("# length-km, and accuracy-class if its CTs and VTs are not of class 0.3.");
    rows.add("lines:");
    proposals.forEach(this::writeLine);
    if (!unused.isEmpty()) {
      rows.add(comment("  # In no line: " + Spelling.listed(unused) + "."));
      rows.add("  # Such a name may lack its other end, or be miswired.");
    }
  }

  private void writeLine(Proposal proposal) {
    Placement placed = proposal.placement();
    String sending = placed.fit().near().current().name();
    double measuredKv = placed.fit().near().voltage().nominalKv();
    double kv =
        placed
            .branch()
            .filter(any -> proposal.areBusesSure())
            .map(b -> b.from().baseKv())
            .filter(base -> base > 0)
            .orElse(measuredKv);
    String indent = proposal.lineDoubts().isEmpty() ? "  " : "  # ";
    rows.add(
        "  # In the sample X is %s +- %s ohm%s."
            .formatted(
                Decimals.text(placed.fit().xOhm(), 3),
                Decimals.text(placed.fit().xSdOhm(), 1),
                placed
                    .branch()
                    .map(
                        b ->
                            ", and in the model "
                                + Decimals.text(b.xPu() * b.base(Quantity.X1_OHM, kv), 3))
                    .orElse("")));
    proposal.lineDoubts().forEach(doubt -> rows.add(comment("  # CHECK: " + doubt)));
    rows.add(indent + "- id: " + scalar(id(proposal)));
    rows.add(indent + "  sending: " + scalar(sending));
    rows.add(indent + "  receiving: " + scalar(placed.fit().far().current().name()));
    rows.add(indent + "  nominal-kv: " + Decimals.text(kv, 6));
    rows.add(
        indent
            + "  "
            + StudyDraft.frequency(
                sample.framesPerSecond(placed.fit().near().voltage().name()),
                kv,
                model.frequencyHz()));
    proposal.branchDoubts().forEach(doubt -> rows.add(comment(indent + "  # CHECK: " + doubt)));
    placed
        .branch()
        .ifPresent(
            branch ->
                rows.add(
                    indent
                        + (proposal.branchDoubts().isEmpty() ? "  " : "  # ")
                        + key(branch, placed.buses())));
  }

  private static String key(ModelBranch branch, List<ModelBus> buses) {
    String named =
        buses.get(0).name().isEmpty()
            ? ""
            : comment("  # " + buses.get(0).name() + " to " + buses.get(1).name());
    return "branch: {from: %s, to: %s, circuit: %s}%s"
        .formatted(buses.get(0).number(), buses.get(1).number(), scalar(branch.circuit()), named);
  }

  private String id(Proposal proposal) {
    Placement placed = proposal.placement();
    String name =
        placed
            .branch()
            .filter(any -> proposal.branchDoubts().isEmpty())
            .map(
                branch ->
                    stationName(branch.from())
                        + "-"
                        + stationName(branch.to())
                        + "-"
                        + branch.circuit())
            .orElse(
                placed.fit().near().current().name() + "-" + placed.fit().far().current().name())
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^\\p{L}\\p{N}]+", "-");
    String id = name;
    for (int copy = 2; !ids.add(id); copy++) {
      id = name + "-" + copy;
    }
    return id;
  }
}
