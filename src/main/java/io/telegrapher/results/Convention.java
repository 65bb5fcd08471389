package io.telegrapher.results;

import io.telegrapher.line.ChainMatrix;
import io.telegrapher.line.Compensation;
import io.telegrapher.line.LineConstants;
import io.telegrapher.line.Quantity;
import io.telegrapher.line.geometry.Wire;
import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.math.Value;
import io.telegrapher.model.ModelBranch;
import io.telegrapher.study.CatalogForm;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.Listing;
import io.telegrapher.study.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One way in which a sound catalog may hold a line. Utilities differ, and their cases do not say.
 */
public record Convention(CatalogForm form, Set<Part> parts) {
  private static final double REFERENCE_C = 20;

  /** What one catalog counts into a line's values and another keeps apart. */
  public enum Part {
    /** What the circuit beside it induces while both are in service. */
    NEIGHBOUR,
    /** X is net of the declared series capacitor. */
    CAPACITOR,
    /** B is net of the declared shunt reactors. */
    REACTORS,
    /** The branch's line shunts lie within the CTs, so B is what they leave of the measured one. */
    LINE_SHUNTS
  }

  /** The choices of parts that what is known of a line leaves open; none comes first. */
  static List<Set<Part>> openParts(BestConstants best) {
    LineSpec line = best.line();
    boolean hasBranch = line.branch().isPresent();
    boolean hasReactors = reactorsUs(line) > 0;
    List<Set<Part>> choices = List.of(Set.of());
    choices = with(choices, Part.NEIGHBOUR, best.coupling().isPresent());
    choices =
        with(choices, Part.CAPACITOR, hasBranch && line.compensation().seriesCapacitorOhm() > 0);
    choices = with(choices, Part.REACTORS, hasBranch && hasReactors && lineShuntsUs(line) == 0);
    // Inductive line shunts are the declared reactors, which the estimate has taken out.
    return with(
        choices,
        Part.LINE_SHUNTS,
        lineShuntsUs(line) > 0 || (lineShuntsUs(line) < 0 && !hasReactors));
  }

  /** The measured value as such a catalog would hold it, given the distributed quantity's name. */
  Optional<Value> measured(BestConstants best, Quantity quantity) {
    Map<Quantity, Value> values = values(best);
    Optional<Value> distributed = Optional.ofNullable(values.get(quantity));
    Optional<Value> inForm =
        form == CatalogForm.DISTRIBUTED
            ? distributed
            : Optional.ofNullable(values.get(pi(quantity)))
                .or(
                    () ->
                        distributed.flatMap(
                            value ->
                                uniform(best, quantity).map(line -> asPi(value, quantity, line))));
    return inForm.flatMap(
        value ->
            heating(best, quantity)
                .map(ratio -> scaled(value, ratio))
                .map(hot -> new Value(hot.value() + equipment(best, quantity), hot.sd())));
  }

  /** What capacitor, reactors and line shunts add to the value. */
  double equipment(BestConstants best, Quantity quantity) {
    if (!ModelBranch.QUANTITIES.contains(quantity)) {
      return 0;
    }
    double added = parts.contains(Part.CAPACITOR) ? capacitor(best, quantity) : 0;
    if (quantity == Quantity.B1_US) {
      added -= parts.contains(Part.REACTORS) ? reactorsUs(best.line()) : 0;
      added -= parts.contains(Part.LINE_SHUNTS) ? lineShuntsUs(best.line()) : 0;
    }
    return added;
  }

  private Map<Quantity, Value> values(BestConstants best) {
    return parts.contains(Part.NEIGHBOUR)
        ? best.coupling().orElseThrow().bothInService()
        : best.values();
  }

  /** Within a long line, a capacitor changes the pi by more than its own reactance. */
  private double capacitor(BestConstants best, Quantity quantity) {
    Compensation all = best.line().compensation();
    Optional<LineConstants> line = uniform(best, quantity).filter(any -> form == CatalogForm.PI);
    if (line.isEmpty()) {
      return quantity == Quantity.X1_OHM ? -all.seriesCapacitorOhm() : 0;
    }
    Compensation alone =
        new Compensation(0, 0, all.seriesCapacitorOhm(), all.seriesCapacitorPosition());
    return ofPi(alone.chain(line.get(), best.line().nominalKv()), quantity)
        - ofPi(line.get().chain(), quantity);
  }

  /** The sequence's line of one conductor, with the catalog's values where none is measured. */
  private Optional<LineConstants> uniform(BestConstants best, Quantity quantity) {
    List<Optional<Double>> rxb =
        sequenceOf(quantity).stream()
            .map(
                part ->
                    Optional.ofNullable(values(best).get(part))
                        .map(Value::value)
                        .or(() -> best.line().catalog().value(part.column())))
            .toList();
    if (rxb.get(1).filter(x -> x > 0).isEmpty() || rxb.get(2).isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new LineConstants(
            ComplexMatrix.diagonal(new Complex(rxb.get(0).orElse(0.0), rxb.get(1).orElseThrow())),
            ComplexMatrix.diagonal(new Complex(0, 1e-6 * rxb.get(2).orElseThrow()))));
  }

  private static Value asPi(Value distributed, Quantity quantity, LineConstants line) {
    return new Value(ofPi(line.chain(), quantity), distributed.sd());
  }

  /** Z = B, and the two shunts together are (A + D - 2) / B. */
  private static double ofPi(ChainMatrix chain, Quantity quantity) {
    Complex series = chain.bOhm().at(0, 0);
    if (quantity.isSusceptance()) {
      return 1e6 * chain.a().plus(chain.d()).at(0, 0).minus(Complex.real(2)).dividedBy(series).im();
    }
    return quantity.isResistance() ? series.re() : series.im();
  }

  /** R at the model's stated temperature over R as measured; empty if that cannot be told. */
  private static Optional<Double> heating(BestConstants best, Quantity quantity) {
    Optional<Double> modelC = best.line().catalog().listing().conductorC();
    if (quantity != Quantity.R1_OHM || modelC.isEmpty()) {
      return Optional.of(1.0);
    }
    double alphaPerK =
        best.line()
            .setting()
            .find("conductor")
            .flatMap(own -> own.find("alpha-per-k"))
            .map(Setting::positive)
            .orElse(Wire.ALUMINIUM_ALPHA_PER_K);
    return Optional.ofNullable(best.r20Ohm())
        .map(r20 -> r20.value() * (1 + alphaPerK * (modelC.get() - REFERENCE_C)))
        .flatMap(ohm -> best.find(quantity).map(mean -> ohm / mean.value()));
  }

  private static Value scaled(Value value, double ratio) {
    Double sd = value.sd();
    return new Value(value.value() * ratio, sd == null ? null : sd * ratio);
  }

  private static Quantity pi(Quantity distributed) {
    return Quantity.valueOf("PI_" + distributed.name());
  }

  private static List<Quantity> sequenceOf(Quantity quantity) {
    return Listing.SEQUENCES.stream()
        .filter(rxb -> rxb.contains(quantity))
        .findFirst()
        .orElseThrow();
  }

  private static double reactorsUs(LineSpec line) {
    return 1e6 * line.compensation().reactorSiemens(line.nominalKv());
  }

  private static double lineShuntsUs(LineSpec line) {
    return line.branch()
        .map(branch -> branch.lineShuntsPu() * branch.base(Quantity.B1_US, line.nominalKv()))
        .orElse(0.0);
  }

  private static List<Set<Part>> with(List<Set<Part>> choices, Part part, boolean isOpen) {
    List<Set<Part>> all = new ArrayList<>(choices);
    if (isOpen) {
      choices.forEach(
          parts -> all.add(Set.copyOf(Stream.concat(parts.stream(), Stream.of(part)).toList())));
    }
    return all;
  }
}
