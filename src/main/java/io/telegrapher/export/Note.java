package io.telegrapher.export;

import static io.telegrapher.line.Quantity.B0_US;
import static io.telegrapher.line.Quantity.B1_US;
import static io.telegrapher.line.Quantity.R0_OHM;
import static io.telegrapher.line.Quantity.R1_OHM;
import static io.telegrapher.line.Quantity.X0_OHM;
import static io.telegrapher.line.Quantity.X1_OHM;

import io.telegrapher.error.Labels;
import io.telegrapher.line.Compensation;
import io.telegrapher.line.Quantity;
import io.telegrapher.results.BestConstants;
import io.telegrapher.results.StoredCoupling;
import io.telegrapher.storage.input.Names;
import io.telegrapher.study.Couplings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the files leave out of a line, or what must be known before they are used. */
public record Note(String line, Kind kind, String text) {
  /** A value whose relative uncertainty is larger gets a caution. Our choice. */
  private static final double LOOSE_SHARE = 0.1;

  /** How much a note matters. */
  public enum Kind {
    LEFT_OUT,
    CAUTION
  }

  static List<Note> on(ExportedLine line) {
    String id = line.line().id();
    return Stream.concat(
            omissions(line).stream().map(text -> new Note(id, Kind.LEFT_OUT, text)),
            cautions(line).stream().map(text -> new Note(id, Kind.CAUTION, text)))
        .toList();
  }

  static String csv(List<Note> notes) {
    return new Sheet<Note>()
        .text("line", Note::line)
        .text("kind", note -> Labels.of(note.kind))
        .text("note", Note::text)
        .of(notes);
  }

  private static List<String> omissions(ExportedLine line) {
    if (line.best().status().isEmpty()) {
      return List.of("The whole line: it has no results in this folder.");
    }
    if (!line.hasPositivePi() && line.inPowerFlow().hasPositivePi()) {
      return List.of(
          "The OpenDSS code%s: the data do not determine the circuit's own %s."
              .formatted(
                  line.has(R1_OHM, X1_OHM) ? "" : " and the relay sheet",
                  missing(line, R1_OHM, X1_OHM, B1_US)));
    }
    if (line.hasPositivePi() && !line.inPowerFlow().hasPositivePi()) {
      return List.of(
          "The power-flow files: the data do not determine %s with both circuits in service."
              .formatted(missing(line.inPowerFlow(), R1_OHM, X1_OHM, B1_US)));
    }
    if (!line.hasPositivePi()) {
      String what = line.has(R1_OHM, X1_OHM) ? "All but the relay sheet" : "The whole line";
      return List.of(
          "%s: the data do not determine %s (status %s)."
              .formatted(what, missing(line, R1_OHM, X1_OHM, B1_US), line.best().status()));
    }
    if (!line.hasZeroPi()) {
      return List.of(
          missing(line, R0_OHM, X0_OHM, B0_US)
              + ": not determined, so the OpenDSS code is of positive sequence alone. Records of"
              + " ground faults would tell.");
    }
    return line.phases() == null
        ? List.of(
            "The phase matrices: not determined, so the OpenDSS code is of a transposed line.")
        : List.of();
  }

  private static List<String> cautions(ExportedLine line) {
    List<String> cautions = new ArrayList<>();
    for (Quantity quantity : List.of(R1_OHM, X1_OHM, B1_US, R0_OHM, X0_OHM, B0_US)) {
      double share = Math.abs(line.sd(quantity) / line.value(quantity));
      if (share > LOOSE_SHARE) {
        cautions.add(
            String.format(
                Locale.ROOT,
                "%s is known only to %.0f%%.",
                BestConstants.symbol(quantity),
                100 * share));
      }
    }
    line.best()
        .step()
        .ifPresent(step -> cautions.add(step.inWords() + "; the values are those since."));
    Optional.ofNullable(line.best().disagreement()).ifPresent(cautions::add);
    line.best().coupling().ifPresent(coupling -> cautions.add(onCoupling(line, coupling)));
    if (Couplings.of(line.line()).terminals().size() > 2) {
      cautions.add(
          "The values are the circuit's own in every file: add the declared neighbour's mutual for a power flow.");
    }
    line.line().overriddenKeys().ifPresent(cautions::add);
    if (!line.line().compensation().equals(Compensation.NONE)) {
      cautions.add("The values are the bare line's: model its reactors and capacitor apart.");
    }
    if (line.line().lengthKm() == null) {
      cautions.add("The study gives no length, so whole-line values stand as those of 1 km.");
    }
    return cautions;
  }

  private static String onCoupling(ExportedLine line, StoredCoupling coupling) {
    String flows =
        "Coupled to %s. The power-flow files hold its values with both in service. "
            .formatted(Names.quoted(coupling.neighbour()));
    if (!coupling.isSeparated()) {
      return flows
          + "The data do not separate the mutual, so the relay sheet and OpenDSS include it too. An outage of one circuit would tell.";
    }
    List<String> included =
        Stream.of(R1_OHM, B1_US, R0_OHM, X0_OHM, B0_US)
            .filter(quantity -> line.has(quantity) && Double.isNaN(line.mutual(quantity)))
            .map(BestConstants::symbol)
            .toList();
    return flows
        + "The relay sheet and OpenDSS hold its own and the mutual values"
        + (included.isEmpty()
            ? "."
            : ", but the mutual is not told apart in " + String.join(", ", included) + ".");
  }

  private static String missing(ExportedLine line, Quantity... quantities) {
    return Stream.of(quantities)
        .filter(quantity -> !line.has(quantity))
        .map(BestConstants::symbol)
        .collect(Collectors.joining(", "));
  }
}
