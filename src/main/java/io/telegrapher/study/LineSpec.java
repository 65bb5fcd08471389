package io.telegrapher.study;

import io.telegrapher.error.InputException;
import io.telegrapher.line.Compensation;
import io.telegrapher.line.InstrumentTransformers;
import io.telegrapher.line.LineConstants;
import io.telegrapher.line.LineSetup;
import io.telegrapher.line.Section;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Port;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One line of a study.
 *
 * @param nominalKv line to line
 * @param sections one untransposed section unless the study lists them; none without a length
 * @param tapPositions as shares of the length, from the sending end
 * @param setting the line as written, from which each job reads the keys that are its alone
 */
public record LineSpec(
    String id,
    String sending,
    String receiving,
    double nominalKv,
    double frequencyHz,
    @Nullable Double lengthKm,
    InstrumentTransformers transformers,
    List<Section> sections,
    Catalog catalog,
    Compensation compensation,
    List<Double> tapPositions,
    Setting setting) {

  static LineSpec of(Setting line, Switchyards terminals) {
    line.keys(
        "id",
        "sending",
        "receiving",
        "nominal-kv",
        "frequency-hz",
        "length-km",
        "accuracy-class",
        "catalog",
        "tower",
        "sections",
        "shunt-reactors",
        "series-capacitor",
        "taps",
        "coupled-to",
        "second-circuit",
        "parallel-circuit",
        "conductor",
        "thermal",
        "relay");
    Setting receiving = line.get("receiving");
    if (receiving.text().equals(line.get("sending").text())) {
      throw receiving.error(
          "both ends are \"" + receiving.text() + "\".", "Name the terminal at the other end.");
    }
    List<Section> sections = Sections.of(line);
    Double lengthKm =
        sections.isEmpty()
            ? null
            : line.find("length-km").map(Setting::positive).orElse(Sections.lengthKm(sections));
    return new LineSpec(
        line.get("id").text(),
        line.get("sending").text(),
        receiving.text(),
        line.get("nominal-kv").number(0.1, 2000),
        line.get("frequency-hz").number(10, 1000),
        lengthKm,
        TransformerKeys.of(line, terminals),
        sections,
        Catalog.of(line, lengthKm),
        Compensations.of(line, lengthKm),
        line.find("taps").map(Setting::list).orElse(List.of()).stream()
            .map(tap -> Sections.position(tap.keys("at-km").get("at-km"), lengthKm))
            .toList(),
        line);
  }

  public String terminal(End end) {
    return end == End.SENDING ? sending : receiving;
  }

  /** What an estimator may know of the line. */
  public LineSetup setup() {
    LineConstants tower = catalog.towerPerKm();
    double asymmetry =
        sections.stream()
            .flatMap(
                section ->
                    Stream.ofNullable(tower).filter(perKm -> isUniform()).map(section::constants))
            .reduce(LineConstants::plus)
            .map(LineConstants::asymmetry)
            .orElse(0.0);
    return new LineSetup(
        nominalKv, frequencyHz, transformers, compensation, tapPositions, asymmetry);
  }

  /**
   * The one class that stands for all: half of the most by which the two ends' sound VTs, or CTs,
   * may disagree in ratio.
   */
  public double accuracyClassPercent() {
    return 50
        * Math.max(
            transformers.at(Port.SENDING_VOLTAGE).ratioLimit()
                + transformers.at(Port.RECEIVING_VOLTAGE).ratioLimit(),
            transformers.at(Port.SENDING_CURRENT).ratioLimit()
                + transformers.at(Port.RECEIVING_CURRENT).ratioLimit());
  }

  /** The length of a uniform line, for a use that cannot do without it, such as "a profile". */
  public double lengthKmFor(String use) {
    requireUniform(use);
    if (lengthKm == null) {
      throw error(use + " needs the line's length.", "Add length-km to the line.");
    }
    return lengthKm;
  }

  /** Whether all its sections are of one construction. */
  public boolean isUniform() {
    return sections.stream().allMatch(section -> section.construction() == null);
  }

  /** Refuses sections of another construction, for a use that takes all to be alike. */
  public void requireUniform(String use) {
    if (!isUniform()) {
      throw error(
          use + " cannot handle sections of different construction.",
          "Leave this line out of the study for it, or its sections' kind and values to treat it as uniform.");
    }
  }

  /** An error that is placed at this line of the study and names it. */
  public InputException error(String cause, String remedy) {
    return setting.error("line \"" + id + "\": " + cause, remedy);
  }
}
