package io.telegrapher.export;

import static io.telegrapher.line.Quantity.PI_B1_US;
import static io.telegrapher.line.Quantity.PI_R1_OHM;
import static io.telegrapher.line.Quantity.PI_X1_OHM;

import io.telegrapher.line.EquivalentPi;
import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.storage.table.LineFiles;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;

/** Line codes for OpenDSS, which lumps a line into one pi however long it is. */
final class OpenDss {
  private OpenDss() {}

  static String lineCodes(List<ExportedLine> lines) {
    StringBuilder text = new StringBuilder("! " + Text.stamp() + "\n");
    text.append("! Each code is an equivalent pi over its length: use it at that length alone.\n");
    Set<String> taken = new HashSet<>();
    for (ExportedLine line : lines) {
      String id = line.line().id();
      EquivalentPi pi = line.hasZeroPi() ? line.phasePi() : positiveSequence(line);
      text.append(lineCode(name(id, taken), id, line, pi));
    }
    for (CircuitPair pair : CircuitPair.among(lines)) {
      String first = pair.first().line().id();
      String second = pair.second().line().id();
      String title =
          "%s and then %s (coupled: both from %s)"
              .formatted(first, second, pair.first().line().sending());
      text.append(lineCode(name(first + "_with_" + second, taken), title, pair.first(), pair.pi()));
    }
    return text.toString();
  }

  private static String name(String id, Set<String> taken) {
    return id.matches("[\\w-]+") && taken.add(id.toLowerCase(Locale.ROOT)) ? id : LineFiles.key(id);
  }

  private static String lineCode(String name, String title, ExportedLine line, EquivalentPi pi) {
    ComplexMatrix seriesPerKm = pi.seriesOhm().scale(1 / line.lengthKm());
    ComplexMatrix shuntPerKm = pi.shuntSiemens().scale(1 / line.lengthKm());
    return String.join(
        "\n",
        "",
        "! " + Text.harmless(title) + ", length=" + Text.number(line.lengthKm()),
        "New LineCode.%s nphases=%s baseFreq=%s units=km"
            .formatted(name, seriesPerKm.rows(), Text.number(line.line().frequencyHz())),
        "~ rmatrix=" + lowerTriangle(seriesPerKm, Complex::re),
        "~ xmatrix=" + lowerTriangle(seriesPerKm, Complex::im),
        "~ cmatrix=" + lowerTriangle(shuntPerKm, y -> line.nanofaradsOf(1e6 * y.im())),
        "");
  }

  /** One phase, since OpenDSS would silently make up a zero sequence for three. */
  private static EquivalentPi positiveSequence(ExportedLine line) {
    return new EquivalentPi(
        ComplexMatrix.diagonal(line.complex(PI_R1_OHM, PI_X1_OHM)),
        ComplexMatrix.diagonal(Complex.J.scale(1e-6 * line.value(PI_B1_US))));
  }

  private static String lowerTriangle(ComplexMatrix matrix, ToDoubleFunction<Complex> part) {
    StringJoiner rows = new StringJoiner(" | ", "[", "]");
    for (int row = 0; row < matrix.rows(); row++) {
      StringJoiner entries = new StringJoiner(" ");
      for (int col = 0; col <= row; col++) {
        entries.add(Text.number(part.applyAsDouble(matrix.at(row, col))));
      }
      rows.add(entries.toString());
    }
    return rows.toString();
  }
}
