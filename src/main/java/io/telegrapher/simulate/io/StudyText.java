package io.telegrapher.simulate.io;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.telegrapher.line.Compensation;
import io.telegrapher.line.LineConstants;
import io.telegrapher.line.Section;
import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.math.Decimals;
import io.telegrapher.phasor.End;
import io.telegrapher.simulate.Climate;
import io.telegrapher.simulate.FleetLine;
import io.telegrapher.simulate.Network;
import io.telegrapher.simulate.ProtectionCore;
import io.telegrapher.simulate.SimulatedLine;
import io.telegrapher.storage.parquet.FormatVersion;
import io.telegrapher.thermal.Conductor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The study file of a simulated fleet. Its catalogs are the truth at 20 C. */
final class StudyText {
  /** How the file begins, by which a later run knows that the folder is its to replace. */
  static final String MARK = "# Simulated by Telegrapher";

  private static final int DIGITS = 10;

  private StudyText() {}

  /**
   * @param sources each source's path by its key
   * @param place keys that say where the lines are, each followed by a comma; or nothing
   */
  static String of(
      Map<String, String> sources,
      List<FleetLine> lines,
      @Nullable Network network,
      Nameplates nameplates,
      String place) {
    StringBuilder text = new StringBuilder(MARK + ", format " + FormatVersion.CURRENT + ".\n");
    sources.forEach((key, path) -> text.append(key + ": {path: " + quoted(path) + "}\n"));
    text.append(terminals(lines, network, nameplates.core())).append("lines:\n");
    lines.forEach(
        line ->
            text.append(electrical(line, nameplates.classPercent()))
                .append(taps(nameplates.tapKm()))
                .append(equipment(line.line()))
                .append(thermal(line, place)));
    return text.toString();
  }

  static String climatePlace() {
    return "latitude-deg: %s, longitude-deg: %s, elevation-m: %s, "
        .formatted(
            number(Climate.PLACE.latitudeDeg()),
            number(Climate.PLACE.longitudeDeg()),
            number(Climate.PLACE.elevationM()));
  }

  private static String terminals(
      List<FleetLine> lines, @Nullable Network network, @Nullable ProtectionCore core) {
    StringBuilder text = new StringBuilder();
    for (int index = 0; index < lines.size(); index++) {
      for (End end : End.values()) {
        List<String> keys = new ArrayList<>();
        if (network != null) {
          Network.Substation station = network.members().get(index).at(end);
          keys.add("station: " + station.name() + ", bus: " + station.bus());
          if (station.hasBusVts()) {
            keys.add("voltages-from: " + station.busVts());
          }
        }
        if (core != null) {
          keys.add("ct: " + core.nameplate());
        }
        if (!keys.isEmpty()) {
          text.append(
              "  %s: {%s}\n"
                  .formatted(quoted(lines.get(index).terminal(end)), String.join(", ", keys)));
        }
      }
    }
    return text.isEmpty() ? "" : "terminals:\n" + text;
  }

  private static String taps(@Nullable Double km) {
    return km == null ? "" : "    taps: [{at-km: " + number(km) + "}]\n";
  }

  private static String electrical(FleetLine named, double accuracyClass) {
    SimulatedLine line = named.line();
    LineConstants perKm = line.towerPerKm();
    return """
      - id: %s
        sending: %s
        receiving: %s
        nominal-kv: %s
        frequency-hz: %s
        length-km: %s
        accuracy-class: %s
        catalog:
          r-ohm-per-km: %s
          x-ohm-per-km: %s
          b-us-per-km: %s
    """
        .formatted(
            quoted(named.id()),
            quoted(named.terminal(End.SENDING)),
            quoted(named.terminal(End.RECEIVING)),
            number(line.nominalKv()),
            number(line.frequencyHz()),
            number(line.lengthKm()),
            number(accuracyClass),
            matrix(perKm.seriesOhm(), Complex::re),
            matrix(perKm.seriesOhm(), Complex::im),
            matrix(perKm.shuntSiemens().scale(1e6), Complex::im));
  }

  private static String equipment(SimulatedLine line) {
    StringBuilder text = new StringBuilder();
    if (line.sections().size() > 1 || !line.sections().get(0).phases().equals("abc")) {
      text.append("    sections:\n");
      for (Section section : line.sections()) {
        text.append(
            "      - {length-km: %s, phases: %s}\n"
                .formatted(number(section.lengthKm()), section.phases()));
      }
    }
    Compensation equipment = line.compensation();
    if (equipment.sendingReactorMvar() + equipment.receivingReactorMvar() > 0) {
      text.append(
          "    shunt-reactors: {sending-mvar: %s, receiving-mvar: %s}\n"
              .formatted(
                  number(equipment.sendingReactorMvar()),
                  number(equipment.receivingReactorMvar())));
    }
    if (equipment.seriesCapacitorOhm() > 0) {
      text.append(
          "    series-capacitor: {x-ohm: %s, at-km: %s}\n"
              .formatted(
                  number(equipment.seriesCapacitorOhm()),
                  number(equipment.seriesCapacitorPosition() * line.lengthKm())));
    }
    return text.toString();
  }

  private static String thermal(FleetLine line, String place) {
    Conductor conductor = line.line().conductor();
    return """
        conductor:
          r20-ohm-per-km: %s
          alpha-per-k: %s
          bundle: %s
          wire: {diameter-mm: %s, core-diameter-mm: %s, dc-ohm-per-km: %s}
        thermal: {%sbearing-deg: 0, max-conductor-c: 75, static-rating-a: %s,
          span: {length-m: 350, sag-m: 9, at-c: 15, height-m: 19, min-clearance-m: 8}}
    """
        .formatted(
            number(conductor.r20OhmPerKm()),
            number(conductor.alphaPerK()),
            conductor.bundle(),
            (float) (conductor.wire().radiusM() * 2e3),
            (float) (conductor.wire().coreRadiusM() * 2e3),
            number(conductor.wire().dcOhmPerKm()),
            place,
            number(line.line().ratedAmperes()));
  }

  private static String matrix(ComplexMatrix matrix, ToDoubleFunction<Complex> part) {
    return IntStream.range(0, matrix.rows())
        .mapToObj(
            row ->
                IntStream.range(0, matrix.cols())
                    .mapToObj(col -> number(part.applyAsDouble(matrix.at(row, col))))
                    .toList())
        .toList()
        .toString();
  }

  private static String number(double value) {
    return Decimals.text(value, DIGITS);
  }

  private static String quoted(String text) {
    return '"' + String.valueOf(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
