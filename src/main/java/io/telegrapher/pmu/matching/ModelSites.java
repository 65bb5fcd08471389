package io.telegrapher.pmu.matching;

import io.telegrapher.model.ModelBranch;
import io.telegrapher.model.ModelBranch.Kind;
import io.telegrapher.model.ModelBus;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which of a case's buses are one in the field: ties join a bus, and transformers a station. */
public final class ModelSites {
  private final Map<ModelBus, ModelBus> nodes;
  private final Map<ModelBus, ModelBus> stations;

  public ModelSites(List<ModelBranch> branches) {
    nodes = joined(branches.stream().filter(ModelBranch::isInService).toList(), Set.of(Kind.TIE));
    stations = joined(branches, Set.of(Kind.TIE, Kind.TRANSFORMER));
  }

  /** The bus that stands for all those tied to this one. */
  public ModelBus node(ModelBus bus) {
    return root(nodes, bus);
  }

  /** The station's bus of the highest voltage. */
  public ModelBus station(ModelBus bus) {
    return root(stations, bus);
  }

  private static Map<ModelBus, ModelBus> joined(List<ModelBranch> branches, Set<Kind> kinds) {
    Comparator<ModelBus> rank =
        Comparator.comparingDouble(ModelBus::baseKv).thenComparingInt(bus -> -bus.number());
    Map<ModelBus, ModelBus> parents = new HashMap<>();
    for (ModelBranch branch : branches) {
      ModelBus one = root(parents, branch.from());
      ModelBus other = root(parents, branch.to());
      if (kinds.contains(branch.kind()) && !one.equals(other)) {
        boolean isOneHigher = rank.compare(one, other) > 0;
        parents.put(isOneHigher ? other : one, isOneHigher ? one : other);
      }
    }
    return parents;
  }

  private static ModelBus root(Map<ModelBus, ModelBus> parents, ModelBus bus) {
    ModelBus root = bus;
    for (ModelBus parent = parents.get(root); parent != null; parent = parents.get(root)) {
      root = parent;
    }
    return root;
  }
}
