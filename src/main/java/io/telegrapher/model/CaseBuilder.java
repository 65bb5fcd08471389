package io.telegrapher.model;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects what a reader of either format finds. */
final class CaseBuilder {
  private final Map<Integer, ModelBus> buses = new LinkedHashMap<>();
  private final List<ModelBranch> branches = new ArrayList<>();
  private final IdentityHashMap<ModelBranch, CaseRow> rows = new IdentityHashMap<>();

  /** Both formats begin a bus's record with its number. */
  void addBus(CaseRow row, String name, double baseKv) {
    int number = numberAt(row, 0);
    if (baseKv < 0) {
      throw row.error("bus " + number + " has a base of " + baseKv + " kV.", "Correct it.");
    }
    if (buses.put(number, new ModelBus(number, name, baseKv)) != null) {
      throw row.error("bus " + number + " is given twice.", "Remove one of the two.");
    }
  }

  ModelBus bus(CaseRow row, int field) {
    ModelBus bus = buses.get(numberAt(row, field));
    if (bus == null) {
      throw row.error(
          "there is no bus " + numberAt(row, field) + ".", "Give the whole case, with its buses.");
    }
    return bus;
  }

  void addBranch(CaseRow row, ModelBranch branch) {
    branches.add(branch);
    rows.put(branch, row);
  }

  PlanningCase build(CaseText text, double frequencyHz, int resistanceField) {
    return new PlanningCase(
        text, frequencyHz, List.copyOf(buses.values()), branches, rows, resistanceField);
  }

  /** In PSS/E, a minus sign marks the metered end. */
  private static int numberAt(CaseRow row, int field) {
    double number = Math.abs(row.number(field, "a bus's number"));
    if (number != (int) number) {
      throw row.error(row.written(field) + " is not a bus's number.", "Correct the record.");
    }
    return (int) number;
  }
}
