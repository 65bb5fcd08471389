package io.telegrapher.study;

import io.telegrapher.error.Labels;
import io.telegrapher.error.Spelling;
import io.telegrapher.model.ModelBranch;
import io.telegrapher.model.ModelBus;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the branch that a line names. A study keeps only those between its lines' buses, as a
 * table, so that neither Flink's workers nor a later {@code report} need the case.
 */
public final class Branches {
  private final Map<List<Integer>, List<ModelBranch>> byBuses;

  public Branches(Collection<ModelBranch> branches) {
    byBuses = branches.stream().collect(Collectors.groupingBy(ModelBranch::buses));
  }

  static Branches of(StudyTable table) {
    return new Branches(table.rows().stream().map(Branches::branchOf).toList());
  }

  /** The table of these branches and those parallel to them. */
  StudyTable excerpt(String file, Stream<ModelBranch> named) {
    return new StudyTable(
        file,
        named
            .flatMap(branch -> parallelTo(branch.buses()).stream())
            .distinct()
            .map(Branches::cells)
            .toList(),
        /* hasDecimalComma= */ false);
  }

  /** Refuses a key that names no branch, several, or one that cannot be this line. */
  public ModelBranch find(Setting key, double nominalKv) {
    key.keys("from", "to", "circuit");
    int from = key.get("from").integer(1, Integer.MAX_VALUE);
    int to = key.get("to").integer(1, Integer.MAX_VALUE);
    List<ModelBranch> parallel = parallelTo(ModelBranch.between(from, to));
    if (parallel.isEmpty()) {
      throw key.error(
          "the model has no branch between buses %s and %s.".formatted(from, to), hint(from, to));
    }
    ModelBranch branch = oneOf(parallel, key);
    if (branch.kind() == ModelBranch.Kind.TRANSFORMER
        || branch.kind() == ModelBranch.Kind.SERIES_CAPACITOR) {
      throw key.error(
          "branch %s is a %s."
              .formatted(branch.label(), Labels.of(branch.kind()).replace('-', ' ')),
          "Name the line's own branch.");
    }
    if (!branch.from().suits(nominalKv)) {
      throw key.error(
          "branch %s is at %s kV, but nominal-kv is %s."
              .formatted(branch.label(), branch.from().baseKv(), nominalKv),
          "Correct the buses' numbers, or nominal-kv.");
    }
    return branch;
  }

  private List<ModelBranch> parallelTo(List<Integer> buses) {
    return byBuses.getOrDefault(buses, List.of());
  }

  private static ModelBranch oneOf(List<ModelBranch> parallel, Setting key) {
    List<ModelBranch> named =
        key.find("circuit")
            .map(circuit -> circuit.text().strip().toUpperCase(Locale.ROOT))
            .map(circuit -> parallel.stream().filter(b -> b.circuit().equals(circuit)).toList())
            .orElse(parallel);
    if (named.size() == 1) {
      return named.get(0);
    }
    List<String> circuits = parallel.stream().map(ModelBranch::circuit).distinct().toList();
    throw key.error(
        "%s of the model's branches between these buses fit."
            .formatted(named.isEmpty() ? "none" : named.size()),
        named.isEmpty() || key.find("circuit").isEmpty()
            ? "Give one of these as circuit: " + Spelling.listed(circuits) + "."
            : "Give each its own circuit in the model.");
  }

  private String hint(int from, int to) {
    for (int bus : List.of(from, to)) {
      List<String> neighbours =
          byBuses.keySet().stream()
              .filter(buses -> buses.contains(bus))
              .map(buses -> buses.get(0) == bus ? buses.get(1) : buses.get(0))
              .sorted()
              .map(String::valueOf)
              .toList();
      if (!neighbours.isEmpty()) {
        return "Bus %s has branches to %s. Leave out branch for a line that the model has in several pieces."
            .formatted(bus, Spelling.listed(neighbours));
      }
    }
    return "Give the buses' numbers as the model has them.";
  }

  /** Manifests keep these, so a new cell must go at the end. */
  private static List<String> cells(ModelBranch branch) {
    return Stream.<Object>of(
            branch.from().number(),
            branch.from().name(),
            branch.from().baseKv(),
            branch.to().number(),
            branch.to().name(),
            branch.to().baseKv(),
            branch.circuit(),
            branch.kind(),
            branch.isInService(),
            branch.baseMva(),
            branch.rPu(),
            branch.xPu(),
            branch.bPu(),
            branch.lineShuntsPu())
        .map(String::valueOf)
        .toList();
  }

  private static ModelBranch branchOf(List<String> cells) {
    return new ModelBranch(
        busOf(cells.subList(0, 3)),
        busOf(cells.subList(3, 6)),
        cells.get(6),
        ModelBranch.Kind.valueOf(cells.get(7)),
        Boolean.parseBoolean(cells.get(8)),
        Double.parseDouble(cells.get(9)),
        Double.parseDouble(cells.get(10)),
        Double.parseDouble(cells.get(11)),
        Double.parseDouble(cells.get(12)),
        Double.parseDouble(cells.get(13)));
  }

  private static ModelBus busOf(List<String> cells) {
    return new ModelBus(
        Integer.parseInt(cells.get(0)), cells.get(1), Double.parseDouble(cells.get(2)));
  }
}
