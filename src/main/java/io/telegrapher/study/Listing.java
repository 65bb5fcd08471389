package io.telegrapher.study;

import io.telegrapher.line.EquivalentPi;
import io.telegrapher.line.LineConstants;
import io.telegrapher.line.Quantity;
import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.model.ModelBranch;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A catalog's sequence values as they are written, in the study or in the line's branch.
 *
 * @param values under the distributed quantities' names, whichever form they have
 * @param conductorC the temperature of the branch's R, if the study says
 */
public record Listing(
    Map<Quantity, Double> values,
    Optional<CatalogForm> form,
    Optional<ModelBranch> branch,
    Optional<Double> conductorC) {

  public static final Listing NONE =
      new Listing(Map.of(), Optional.empty(), Optional.empty(), Optional.empty());

  /** R, X and B of the positive sequence, and of the zero sequence. */
  public static final List<List<Quantity>> SEQUENCES =
      List.of(ModelBranch.QUANTITIES, List.of(Quantity.R0_OHM, Quantity.X0_OHM, Quantity.B0_US));

  static Listing of(Setting line, Optional<ModelBranch> branch, Optional<Double> conductorC) {
    Optional<Setting> catalog = line.find("catalog");
    Optional<ModelBranch> telling = branch.filter(Listing::tellsValues);
    Map<Quantity, Double> ofBranch =
        telling.map(own -> own.values(line.get("nominal-kv").positive())).orElse(Map.of());
    Map<Quantity, Double> values = new EnumMap<>(Quantity.class);
    for (Quantity quantity : SEQUENCES.stream().flatMap(List::stream).toList()) {
      catalog
          .flatMap(keys -> keys.find(keyOf(quantity)))
          .map(value -> ofBranch.containsKey(quantity) ? value.ahead() : value)
          .ifPresent(value -> values.put(quantity, value.number()));
    }
    values.putAll(ofBranch);
    Optional<Setting> form = catalog.flatMap(keys -> keys.find("form"));
    Optional<CatalogForm> stated = form.map(setting -> setting.choice(CatalogForm.class));
    if (values.isEmpty() && branch.isEmpty() && stated.equals(Optional.of(CatalogForm.PI))) {
      throw form.orElseThrow()
          .error(
              "form is that of a branch or of values such as x1-ohm, and the line has neither.",
              "Add them, or remove form. Matrices and towers are always distributed.");
    }
    return new Listing(values, stated, branch, telling.flatMap(own -> conductorC));
  }

  /** Whether a branch's R, X and B can be taken for a line's. */
  public static boolean tellsValues(ModelBranch branch) {
    return branch.kind() == ModelBranch.Kind.LINE && branch.hasOneBase();
  }

  static String keyOf(Quantity quantity) {
    return quantity.column().replace('_', '-');
  }

  /**
   * For use without measurements: a branch is then taken for a pi, and other values as they are.
   */
  Map<Quantity, Double> distributed() {
    Map<Quantity, Double> converted = new EnumMap<>(Quantity.class);
    converted.putAll(values);
    for (List<Quantity> rxb : SEQUENCES) {
      boolean isOfBranch =
          rxb.equals(ModelBranch.QUANTITIES) && branch.filter(Listing::tellsValues).isPresent();
      double x = values.getOrDefault(rxb.get(1), 0.0);
      double b = values.getOrDefault(rxb.get(2), 0.0);
      if (form.map(CatalogForm.PI::equals).orElse(isOfBranch) && x > 0 && b > 0) {
        LineConstants line =
            new EquivalentPi(
                    ComplexMatrix.diagonal(new Complex(values.getOrDefault(rxb.get(0), 0.0), x)),
                    ComplexMatrix.diagonal(new Complex(0, 1e-6 * b)))
                .distributed();
        converted.replace(rxb.get(0), line.seriesOhm().at(0, 0).re());
        converted.put(rxb.get(1), line.seriesOhm().at(0, 0).im());
        converted.put(rxb.get(2), 1e6 * line.shuntSiemens().at(0, 0).im());
      }
    }
    return converted;
  }
}
