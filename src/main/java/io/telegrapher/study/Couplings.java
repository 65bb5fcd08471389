package io.telegrapher.study;

import io.telegrapher.line.Sequence;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.screen.Wiring;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The terminals whose frames a line's estimate needs: its own, a second circuit's, and those of the
 * neighbours that induce a voltage in it.
 *
 * @param terminals in the order of {@link Wiring}
 */
public record Couplings(List<String> terminals, int circuits, List<ComplexMatrix> mutualOhm) {

  public static Couplings of(LineSpec line) {
    List<String> terminals = new ArrayList<>(List.of(line.sending(), line.receiving()));
    Optional<Setting> second = line.setting().find("second-circuit");
    second.ifPresent(circuit -> addEnds(circuit.keys("sending", "receiving"), terminals));
    List<ComplexMatrix> mutualOhm = new ArrayList<>();
    for (Setting neighbour :
        line.setting().find("coupled-to").map(Setting::list).orElse(List.of())) {
      if (second.isPresent()) {
        throw neighbour.error(
            "a line cannot have both second-circuit and coupled-to.", "Keep one of them.");
      }
      addEnds(neighbour.keys("sending", "receiving", "r-ohm", "x-ohm"), terminals);
      mutualOhm.add(
          ComplexMatrix.of(neighbour.get("r-ohm").matrix(3), neighbour.get("x-ohm").matrix(3)));
    }
    if (Set.copyOf(terminals).size() < terminals.size()) {
      throw line.error(
          "a terminal is named twice among " + terminals + ".",
          "A terminal is one end of one circuit, so give each its own name.");
    }
    return new Couplings(terminals, second.isPresent() ? 2 : 1, mutualOhm);
  }

  /** The terminals of the line's own circuits. */
  public List<String> own() {
    return terminals.subList(0, 2 * circuits);
  }

  /** The wiring for an archive of 3 phases, or of 1 for positive sequence. */
  public Wiring wiring(int phases) {
    return new Wiring(
        phases,
        circuits,
        mutualOhm.stream()
            .map(mutual -> phases == 1 ? ComplexMatrix.column(Sequence.positive(mutual)) : mutual)
            .toList());
  }

  private static void addEnds(Setting circuit, List<String> terminals) {
    terminals.add(circuit.get("sending").text());
    terminals.add(circuit.get("receiving").text());
  }
}
