package io.telegrapher.study;

import io.telegrapher.error.InputException;
import io.telegrapher.error.Labels;
import io.telegrapher.line.AccuracyClass;
import io.telegrapher.line.InstrumentTransformers;
import io.telegrapher.line.Nameplate;
import io.telegrapher.line.Nameplate.Kind;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a line's {@code accuracy-class}, and its terminals' {@code ct} and {@code vt}. */
final class TransformerKeys {
  private static final double DEFAULT_CLASS_PERCENT = 0.3;

  /** Of a dual rating, the metering class holds at load; of two of one kind, we trust the worse. */
  private static final Comparator<NameplateClass> HOLDING_AT_LOAD =
      Comparator.comparing((NameplateClass rating) -> !rating.isForProtection())
          .thenComparingDouble(rating -> rating.limits().ratioLimit());

  /** Of two CTs of one class, the one rated higher works further down its error curve. */
  private static final Comparator<Nameplate> LEAST_ACCURATE =
      Comparator.comparingDouble((Nameplate ct) -> ct.accuracy().ratioLimit())
          .thenComparing(ct -> ct.kind() == Kind.PROTECTION_CT)
          .thenComparing(Nameplate::ratedAmperes, Comparator.nullsFirst(Comparator.naturalOrder()));

  private enum VtKind {
    CAPACITIVE,
    INDUCTIVE
  }

  private TransformerKeys() {}

  static InstrumentTransformers of(Setting line, Switchyards terminals) {
    double percent =
        line.find("accuracy-class").map(c -> c.ahead().number(0, 10)).orElse(DEFAULT_CLASS_PERCENT);
    InstrumentTransformers transformers = of(line, terminals, percent);
    // Where all four ports have a class of their own, the line's makes no difference.
    if (!transformers.equals(of(line, terminals, percent + 1))) {
      line.find("accuracy-class").ifPresent(Setting::use);
    }
    return transformers;
  }

  private static InstrumentTransformers of(Setting line, Switchyards terminals, double percent) {
    return InstrumentTransformers.of(
        port -> {
          Nameplate usual = Nameplate.ofPercent(port, percent);
          String name = line.get(Labels.of(port.end())).text();
          refuseOtherCase(name, port.isVoltage() ? "vt" : "ct", terminals.settings());
          return port.isVoltage() ? vts(name, terminals, usual) : cts(name, terminals, usual);
        });
  }

  private static void refuseOtherCase(String name, String key, Map<String, Setting> terminals) {
    if (!terminals.containsKey(name)) {
      terminals.forEach(
          (other, own) -> {
            if (other.equalsIgnoreCase(name) && own.find(key).isPresent()) {
              throw own.error(
                  "no line ends at \"" + other + "\".", "Did you mean \"" + name + "\"?");
            }
          });
    }
  }

  /** One set of VTs has one nameplate, under whichever of its names that is declared. */
  private static Nameplate vts(String name, Switchyards terminals, Nameplate usual) {
    List<Setting> keys =
        terminals.sharingVtsWith(name).stream()
            .flatMap(sharing -> terminals.find(sharing, "vt").stream())
            .toList();
    Nameplate first = keys.isEmpty() ? usual : vt(keys.get(0), usual);
    for (Setting key : keys) {
      if (!vt(key, usual).equals(first)) {
        throw key.error(
            "this vt differs from the one at %s, but both are the VTs of \"%s\"."
                .formatted(keys.get(0).place(), terminals.terminal(name).voltageSource()),
            "Declare it once, under that name.");
      }
    }
    return first;
  }

  /** A sum of currents is as good as its worst CTs. The terminal's own key counts among them. */
  private static Nameplate cts(String name, Switchyards terminals, Nameplate usual) {
    Optional<Nameplate> own = terminals.find(name, "ct").map(key -> ct(key, usual));
    Stream<Nameplate> summed =
        terminals.terminal(name).currentSources().stream()
            .map(summand -> terminals.find(summand.name(), "ct").map(key -> ct(key, usual)))
            .map(declared -> declared.or(() -> own).orElse(usual));
    return Stream.concat(own.stream(), summed).max(LEAST_ACCURATE).orElseThrow();
  }

  private static Nameplate ct(Setting ct, Nameplate usual) {
    Optional<NameplateClass> rating =
        classOf(ct, "rated-a").map(text -> rating(text, NameplateClass.OF_CTS));
    return new Nameplate(
        rating.filter(NameplateClass::isForProtection).isPresent()
            ? Kind.PROTECTION_CT
            : usual.kind(),
        rating.map(NameplateClass::limits).orElse(usual.accuracy()),
        part(ct, "rated-a").map(amperes -> amperes.number(10, 100_000)).orElse(null));
  }

  private static Nameplate vt(Setting vt, Nameplate usual) {
    AccuracyClass accuracy =
        classOf(vt, "kind")
            .map(text -> rating(text, NameplateClass.OF_VTS).limits())
            .orElse(usual.accuracy());
    boolean isInductive =
        part(vt, "kind").filter(kind -> kind.choice(VtKind.class) == VtKind.INDUCTIVE).isPresent();
    return new Nameplate(isInductive ? Kind.INDUCTIVE_VT : usual.kind(), accuracy, null);
  }

  private static Optional<Setting> classOf(Setting key, String otherKey) {
    return key.isMapping() ? key.keys("class", otherKey).find("class") : Optional.of(key);
  }

  private static Optional<Setting> part(Setting key, String name) {
    return key.isMapping() ? key.find(name) : Optional.empty();
  }

  private static NameplateClass rating(Setting text, List<NameplateClass> known) {
    return Stream.of(text.text().split("[/&+]", -1))
        .map(one -> NameplateClass.find(one, known).orElseThrow(() -> unknown(text, one, known)))
        .max(HOLDING_AT_LOAD)
        .orElseThrow();
  }

  private static InputException unknown(Setting text, String one, List<NameplateClass> known) {
    boolean isVt = known.equals(NameplateClass.OF_VTS);
    String wanted = isVt ? "VTs" : "CTs";
    boolean isOfOther =
        NameplateClass.find(one, isVt ? NameplateClass.OF_CTS : NameplateClass.OF_VTS).isPresent();
    return text.error(
        isOfOther
            ? "\"%s\" is a class of %s, not of %s."
                .formatted(one.strip(), isVt ? "CTs" : "VTs", wanted)
            : "\"%s\" is no known class of %s.".formatted(one.strip(), wanted),
        isVt
            ? "Give IEC 0.1, 0.2, 0.5, 1, 3P or 6P, IEEE 0.15, 0.3, 0.6 or 1.2, or 0 for ideal VTs."
            : "Give IEC 0.1, 0.2, 0.2S, 0.5, 0.5S, 1, 5P or 10P, IEEE 0.15, 0.15S, 0.3, 0.6, 1.2 or"
                + " C100 to C800, or 0 for ideal CTs.");
  }
}
