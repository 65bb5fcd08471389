package io.telegrapher.line;

import io.telegrapher.phasor.Port;
import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A line's VTs and CTs.
 *
 * @param nameplates in the order of {@link Port}
 */
public record InstrumentTransformers(List<Nameplate> nameplates) implements Serializable {
  public static final InstrumentTransformers IDEAL = ofPercent(0);

  public static InstrumentTransformers of(Function<Port, Nameplate> nameplateAt) {
    return new InstrumentTransformers(Stream.of(Port.values()).map(nameplateAt).toList());
  }

  /** All of one class. */
  public static InstrumentTransformers ofPercent(double percent) {
    return of(port -> Nameplate.ofPercent(port, percent));
  }

  public Nameplate nameplate(Port port) {
    return nameplates.get(port.firstChannel(1));
  }

  public AccuracyClass at(Port port) {
    return nameplate(port).accuracy();
  }

  public List<AccuracyClass> classes() {
    return nameplates.stream().map(Nameplate::accuracy).toList();
  }

  public boolean areIdeal() {
    return classes().stream().allMatch(AccuracyClass::isIdeal);
  }

  /** The same with errors this many times as large. */
  public InstrumentTransformers scaled(double factor) {
    return new InstrumentTransformers(
        nameplates.stream()
            .map(n -> new Nameplate(n.kind(), n.accuracy().scaled(factor), n.ratedAmperes()))
            .toList());
  }
}
