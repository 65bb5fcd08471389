package io.telegrapher.model;

import io.telegrapher.line.Quantity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * A user's planning case. It is read here, and not by PowSyBl, because a correction must leave
 * every other byte as it is: that library keeps no places, and reads neither version 34 nor
 * MATPOWER's text.
 */
public final class PlanningCase {
  private final CaseText source;
  private final double frequencyHz;
  private final List<ModelBus> buses;
  private final List<ModelBranch> branches;
  private final IdentityHashMap<ModelBranch, CaseRow> rows;
  private final int resistanceField;

  PlanningCase(
      CaseText source,
      double frequencyHz,
      List<ModelBus> buses,
      List<ModelBranch> branches,
      IdentityHashMap<ModelBranch, CaseRow> rows,
      int resistanceField) {
    this.source = source;
    this.frequencyHz = frequencyHz;
    this.buses = buses;
    this.branches = List.copyOf(branches);
    this.rows = rows;
    this.resistanceField = resistanceField;
  }

  /** Reads either format; the file's name is for messages. */
  public static PlanningCase read(byte[] bytes, String file) {
    CaseText text = CaseText.of(bytes, file);
    return file.toLowerCase(Locale.ROOT).endsWith(".m") || MatpowerReader.recognises(text)
        ? new MatpowerReader(text).read()
        : new RawReader(text).read();
  }

  public Optional<Double> frequencyHz() {
    return Optional.of(frequencyHz).filter(hz -> hz > 0);
  }

  public List<ModelBus> buses() {
    return buses;
  }

  /** In the file's order, with ties and transformers. */
  public List<ModelBranch> branches() {
    return branches;
  }

  /** The file with these per-unit values in some of its own {@link #branches}. */
  public byte[] with(Map<ModelBranch, Map<Quantity, Double>> perUnit) {
    List<CaseRow.Edit> edits = new ArrayList<>();
    perUnit.forEach(
        (branch, values) -> {
          CaseRow row = Objects.requireNonNull(rows.get(branch));
          values.forEach(
              (quantity, value) ->
                  edits.add(
                      row.edit(resistanceField + ModelBranch.QUANTITIES.indexOf(quantity), value)));
        });
    edits.sort(Comparator.comparingInt(edit -> edit.span().start()));
    StringBuilder text = new StringBuilder();
    int copied = 0;
    for (CaseRow.Edit edit : edits) {
      text.append(source.text(), copied, edit.span().start()).append(edit.text());
      copied = edit.span().end();
    }
    return text.append(source.text().substring(copied)).toString().getBytes(source.charset());
  }
}
