package io.telegrapher.export;

import io.telegrapher.error.Labels;
import io.telegrapher.line.Quantity;
import io.telegrapher.model.ModelBranch;
import io.telegrapher.model.PlanningCase;
import io.telegrapher.results.BestConstants;
import io.telegrapher.results.CatalogComparison;
import io.telegrapher.storage.input.Names;
import io.telegrapher.study.LineSpec;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The user's own case with the measured branches corrected, and the list of what was done. */
public final class ModelExport {
  private final PlanningCase model;
  private final List<BranchUpdate> updates;

  /** The lines' branches must be those of this case. */
  ModelExport(PlanningCase model, List<BestConstants> lines) {
    this.model = model;
    Map<String, LineSpec> byId =
        lines.stream()
            .map(BestConstants::line)
            .collect(Collectors.toMap(LineSpec::id, Function.identity()));
    updates =
        lines.stream()
            .flatMap(
                best -> {
                  boolean isNeighbourIn =
                      best.coupling()
                          .map(coupling -> byId.get(coupling.neighbour()))
                          .flatMap(LineSpec::branch)
                          .map(ModelBranch::isInService)
                          .orElse(true);
                  return BranchUpdate.of(best, isNeighbourIn).stream();
                })
            .toList();
  }

  /** A sentence for each line whose branch was changed, and then one on the whole. */
  public List<String> summary() {
    Map<String, List<BranchUpdate>> changed =
        updates.stream()
            .filter(BranchUpdate::isChange)
            .collect(
                Collectors.groupingBy(
                    update -> update.line().id(), LinkedHashMap::new, Collectors.toList()));
    List<String> sentences = new ArrayList<>();
    changed.forEach(
        (id, own) ->
            sentences.add(
                "%s, branch %s: %s"
                    .formatted(
                        Names.quoted(id),
                        Text.harmless(own.get(0).line().branch().orElseThrow().label()),
                        own.stream().map(ModelExport::inWords).collect(Collectors.joining(", ")))));
    sentences.add(
        "Branches changed in the model: %s of the study's %s lines. %s gives the reason for each value."
            .formatted(
                changed.size(),
                updates.size() / ModelBranch.QUANTITIES.size(),
                FleetExport.CHANGES));
    return sentences;
  }

  byte[] bytes() {
    Map<ModelBranch, Map<Quantity, Double>> perUnit = new HashMap<>();
    for (BranchUpdate update : updates.stream().filter(BranchUpdate::isChange).toList()) {
      perUnit
          .computeIfAbsent(
              update.line().branch().orElseThrow(), branch -> new EnumMap<>(Quantity.class))
          .put(update.quantity(), update.perUnit(update.measured()));
    }
    return model.with(perUnit);
  }

  List<Note> cautions() {
    return updates.stream()
        .flatMap(
            update ->
                update
                    .caution()
                    .map(text -> new Note(update.line().id(), Note.Kind.CAUTION, text))
                    .stream())
        .toList();
  }

  String csv() {
    return new Sheet<BranchUpdate>()
        .text("line", u -> u.line().id())
        .text("from_bus", u -> ofBranch(u, branch -> branch.from().number()))
        .text("to_bus", u -> ofBranch(u, branch -> branch.to().number()))
        .text("circuit", u -> ofBranch(u, ModelBranch::circuit))
        .text("quantity", u -> u.quantity().column().substring(0, 1))
        .text("action", u -> u.isChange() ? "changed" : "left")
        .text("reason", u -> Labels.of(u.verdict()))
        .number("model_pu", u -> u.perUnit(u.inModel()))
        .number("measured_pu", u -> u.perUnit(u.measured()))
        .number("measured_pu_sd", u -> u.perUnit(ofComparison(u, CatalogComparison::sd)))
        .number("percent", u -> ofComparison(u, CatalogComparison::percent))
        .number("sigmas", u -> ofComparison(u, CatalogComparison::sigmas))
        .text("note", BranchUpdate::explanation)
        .of(updates);
  }

  private static String inWords(BranchUpdate update) {
    String symbol = update.quantity().name().substring(0, 1);
    return update.inModel() == 0
        ? symbol + " filled in"
        : String.format(
            Locale.ROOT, "%s %+.1f%%", symbol, ofComparison(update, CatalogComparison::percent));
  }

  private static String ofBranch(BranchUpdate update, Function<ModelBranch, Object> field) {
    return update.line().branch().map(field).map(String::valueOf).orElse("");
  }

  private static double ofComparison(
      BranchUpdate update, Function<CatalogComparison, Double> figure) {
    return update.comparison().map(figure).orElse(Double.NaN);
  }
}
