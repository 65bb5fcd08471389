package io.telegrapher.study;

import io.telegrapher.line.LineConstants;
import io.telegrapher.line.Quantity;
import io.telegrapher.line.Sequence;
import io.telegrapher.line.geometry.Tower;
import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.model.ModelBranch;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the planning model says of a line; it may be stale, partial or empty.
 *
 * @param values whole-line distributed sequence values by column name, such as {@code x1_ohm}
 * @param towerPerKm one kilometre's 3x3 matrices in tower positions, as given or from the tower
 * @param tower the cross-section, which gives the constants at any frequency and of both circuits
 * @param listing the sequence values that were given as such, which override the matrices'
 */
public record Catalog(
    Map<String, Double> values,
    @Nullable LineConstants towerPerKm,
    @Nullable Tower tower,
    Listing listing) {
  private static final List<String> VALUE_KEYS =
      List.of("r1-ohm", "x1-ohm", "b1-us", "r0-ohm", "x0-ohm", "b0-us");
  private static final List<String> MATRIX_KEYS =
      List.of("r-ohm-per-km", "x-ohm-per-km", "b-us-per-km");
  private static final String[] KEYS =
      Stream.of(VALUE_KEYS, MATRIX_KEYS, List.of("form"))
          .flatMap(List::stream)
          .toArray(String[]::new);

  private static final double TYPICAL_Z0_TO_Z1 = 3;
  private static final double TYPICAL_B0_TO_B1 = 0.65;

  /** One that no study has listed. */
  public Catalog(
      Map<String, Double> values, @Nullable LineConstants towerPerKm, @Nullable Tower tower) {
    this(values, towerPerKm, tower, Listing.NONE);
  }

  static Catalog of(Setting line, @Nullable Double lengthKm, Listing listing) {
    double hz = line.get("frequency-hz").positive();
    Tower tower = line.find("tower").map(setting -> Towers.of(setting, hz)).orElse(null);
    Optional<Setting> catalog = line.find("catalog").map(setting -> setting.keys(KEYS));
    LineConstants perKm =
        catalog
            .filter(setting -> MATRIX_KEYS.stream().anyMatch(key -> setting.find(key).isPresent()))
            .map(Catalog::matrices)
            .orElseGet(() -> tower == null ? null : tower.perKm(hz).firstCircuit());
    Map<String, Double> values = new HashMap<>();
    if (perKm != null && lengthKm != null) {
      LineConstants whole = perKm.times(lengthKm);
      put(values, 1, Sequence.positive(whole.seriesOhm()), Sequence.positive(whole.shuntSiemens()));
      put(values, 0, Sequence.zero(whole.seriesOhm()), Sequence.zero(whole.shuntSiemens()));
    }
    Map<Quantity, Double> listed = listing.distributed();
    // Only measurements tell whether a branch's X is net of the line's capacitor.
    if (listing.branch().isPresent() && line.find("series-capacitor").isPresent()) {
      ModelBranch.QUANTITIES.forEach(listed::remove);
    }
    listed.forEach((quantity, value) -> values.put(quantity.column(), value));
    return new Catalog(Map.copyOf(values), perKm, tower, listing);
  }

  public boolean isEmpty() {
    return values.isEmpty() && listing.values().isEmpty();
  }

  public Optional<Double> value(String column) {
    return Optional.ofNullable(values.get(column));
  }

  /**
   * One kilometre's constants: the matrices, or else those of a perfectly transposed line with the
   * sequence values. Zero-sequence values that are not given are taken as typical.
   */
  public Optional<LineConstants> perKm(double lengthKm) {
    if (towerPerKm != null) {
      return Optional.of(towerPerKm);
    }
    if (!Stream.of("r1_ohm", "x1_ohm", "b1_us").allMatch(values::containsKey)) {
      return Optional.empty();
    }
    Complex z1 = new Complex(value("r1_ohm").orElseThrow(), value("x1_ohm").orElseThrow());
    Complex typical = z1.scale(TYPICAL_Z0_TO_Z1);
    Complex z0 =
        new Complex(value("r0_ohm").orElse(typical.re()), value("x0_ohm").orElse(typical.im()));
    double b1 = value("b1_us").orElseThrow();
    double b0 = value("b0_us").orElse(TYPICAL_B0_TO_B1 * b1);
    ComplexMatrix shunt = Sequence.transposed(new Complex(0, 1e-6 * b1), new Complex(0, 1e-6 * b0));
    return Optional.of(new LineConstants(Sequence.transposed(z1, z0), shunt).times(1 / lengthKm));
  }

  /** Whether {@link #perKm} has no need of typical values. */
  public boolean hasZeroSequence() {
    return towerPerKm != null
        || Stream.of("r0_ohm", "x0_ohm", "b0_us").allMatch(values::containsKey);
  }

  private static LineConstants matrices(Setting catalog) {
    return new LineConstants(
        ComplexMatrix.of(
            catalog.get("r-ohm-per-km").matrix(3), catalog.get("x-ohm-per-km").matrix(3)),
        ComplexMatrix.imaginary(catalog.get("b-us-per-km").matrix(3)).scale(1e-6));
  }

  private static void put(Map<String, Double> values, int sequence, Complex ohm, Complex siemens) {
    values.put("r" + sequence + "_ohm", ohm.re());
    values.put("x" + sequence + "_ohm", ohm.im());
    values.put("b" + sequence + "_us", siemens.im() * 1e6);
  }
}
