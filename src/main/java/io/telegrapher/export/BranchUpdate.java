package io.telegrapher.export;

import io.telegrapher.error.Labels;
import io.telegrapher.line.Quantity;
import io.telegrapher.line.Status;
import io.telegrapher.model.ModelBranch;
import io.telegrapher.results.BestConstants;
import io.telegrapher.results.CatalogComparison;
import io.telegrapher.results.Convention.Part;
import io.telegrapher.study.LineSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * What becomes of one value of a line's branch. It is changed if the measurement refutes it. Once
 * one value of a branch is refuted the others are as doubtful, and give way to a measurement whose
 * deviation is smaller than that doubt.
 *
 * @param comparison empty if the value is not measured, or cannot be compared
 */
record BranchUpdate(
    LineSpec line, Quantity quantity, Verdict verdict, Optional<CatalogComparison> comparison) {

  /** No model is this wrong in X or B as often as a length, a ratio or a bus's number is. */
  private static final double SUSPECT_PERCENT = 25;

  /** Aluminium's R at 100 C, the hottest that models commonly assume, over that at 10 C. */
  private static final double HOT_MODEL_RATIO = 1.38;

  /** Why a value is changed or left alone. */
  enum Verdict {
    DEPARTS("The measurement refutes the model."),
    WITH_BRANCH("Another value of the branch is refuted, and this one is measured well."),
    AGREES("The model is within 3 standard deviations of the measurement."),
    TOO_LOOSE("The measurement is no better than the model, and does not refute it."),
    UNDETERMINED("The data do not determine it."),
    NO_TEMPERATURE("R at the model's conductor-c needs the results of \"telegrapher thermal\"."),
    SOURCES_DISAGREE("PMUs and fault records disagree on this line."),
    SET_ASIDE("The line was set aside; its setup finding has the remedy."),
    NO_RESULTS("The line has no results in this folder."),
    NO_BRANCH("The study names no branch for this line."),
    TIE("The model has this line as a tie of no impedance."),
    UNEQUAL_BASES("The two buses have different base voltages, so per-unit values are ambiguous.");

    private final String sentence;

    Verdict(String sentence) {
      this.sentence = sentence;
    }
  }

  /**
   * @param isNeighbourIn whether the case has the circuit beside it in service, if there is one
   */
  static List<BranchUpdate> of(BestConstants best, boolean isNeighbourIn) {
    boolean withNeighbour = isNeighbourIn && best.coupling().isPresent();
    Optional<Verdict> obstacle = obstacle(best);
    List<CatalogComparison> comparisons =
        obstacle.isPresent()
            ? List.of()
            : CatalogComparison.forPowerFlow(
                best, parts -> parts.contains(Part.NEIGHBOUR) == withNeighbour);
    List<BranchUpdate> updates = new ArrayList<>();
    for (Quantity quantity : ModelBranch.QUANTITIES) {
      Optional<CatalogComparison> own =
          comparisons.stream().filter(c -> c.quantity() == quantity).findFirst();
      Verdict verdict =
          obstacle
              .or(() -> own.map(c -> judged(c, comparisons)))
              .orElseGet(() -> unmeasured(best, quantity));
      updates.add(new BranchUpdate(best.line(), quantity, verdict, own));
    }
    return updates;
  }

  boolean isChange() {
    return verdict == Verdict.DEPARTS || verdict == Verdict.WITH_BRANCH;
  }

  /** NaN if the line has no branch. */
  double perUnit(double value) {
    return line.branch()
        .map(branch -> value / branch.base(quantity, line.nominalKv()))
        .orElse(Double.NaN);
  }

  double inModel() {
    return line.branch()
        .map(branch -> branch.values(line.nominalKv()).get(quantity))
        .orElse(Double.NaN);
  }

  double measured() {
    return comparison.map(CatalogComparison::measured).orElse(Double.NaN);
  }

  /** The verdict, and what the measured value stands for. */
  String explanation() {
    List<String> sentences = new ArrayList<>(List.of(verdict.sentence));
    Set<Part> parts = comparison.map(c -> c.convention().parts()).orElse(Set.of());
    parts.stream().sorted().flatMap(part -> meaning(part).stream()).forEach(sentences::add);
    if (quantity.isResistance() && comparison.isPresent()) {
      sentences.add(
          line.catalog()
              .listing()
              .conductorC()
              .map(celsius -> "R is at " + Text.number(celsius) + " C.")
              .orElse("R is at the archive's mean conductor temperature."));
    }
    return String.join(" ", sentences);
  }

  /** What to confirm before the change is used. */
  Optional<String> caution() {
    if (verdict != Verdict.DEPARTS || !(inModel() > 0)) {
      return Optional.empty();
    }
    double percent = 100 * (measured() / inModel() - 1);
    String change =
        String.format(
            Locale.ROOT,
            "%s in the model is changed by %+.0f%%",
            BestConstants.symbol(quantity),
            percent);
    if (quantity.isResistance()) {
      return percent < 0
              && inModel() < HOT_MODEL_RATIO * measured()
              && line.catalog().listing().conductorC().isEmpty()
          ? Optional.of(
              change + ". If the model gives R of a hot conductor, set model.conductor-c.")
          : Optional.empty();
    }
    return Math.abs(percent) > SUSPECT_PERCENT
        ? Optional.of(
            change
                + ". Confirm the branch, the transformers' ratios, and any capacitor or reactor.")
        : Optional.empty();
  }

  private Optional<String> meaning(Part part) {
    boolean isShunt = quantity.isSusceptance();
    return switch (part) {
      case NEIGHBOUR -> Optional.of("It holds with both circuits in service.");
      case CAPACITOR -> Optional.of("It includes the series capacitor, as the model does.");
      case REACTORS ->
          Optional.of("It is net of the reactors, as in the model.").filter(any -> isShunt);
      case LINE_SHUNTS ->
          Optional.of("It leaves out the branch's line shunts.").filter(any -> isShunt);
    };
  }

  private static Optional<Verdict> obstacle(BestConstants best) {
    Optional<ModelBranch> branch = best.line().branch();
    if (branch.isEmpty()) {
      return Optional.of(Verdict.NO_BRANCH);
    }
    if (branch.get().kind() == ModelBranch.Kind.TIE) {
      return Optional.of(Verdict.TIE);
    }
    if (!branch.get().hasOneBase()) {
      return Optional.of(Verdict.UNEQUAL_BASES);
    }
    if (best.status().isEmpty()) {
      return Optional.of(Verdict.NO_RESULTS);
    }
    if (best.status().equals(Labels.of(Status.SET_ASIDE))) {
      return Optional.of(Verdict.SET_ASIDE);
    }
    return Optional.ofNullable(best.disagreement()).map(any -> Verdict.SOURCES_DISAGREE);
  }

  private static Verdict judged(CatalogComparison own, List<CatalogComparison> ofBranch) {
    if (own.isSignificant()) {
      return Verdict.DEPARTS;
    }
    List<CatalogComparison> refuted =
        ofBranch.stream().filter(CatalogComparison::isSignificant).toList();
    // A wrong X or B means a wrong length or tower, and a value of 0 was only left out.
    double doubt =
        refuted.stream()
            .filter(other -> !other.quantity().isResistance() && other.catalog() > 0)
            .mapToDouble(other -> Math.abs(own.catalog() * other.percent() / 100))
            .reduce(own.soundSd(), Math::max);
    if (own.sd() > doubt) {
      return Verdict.TOO_LOOSE;
    }
    return refuted.isEmpty() ? Verdict.AGREES : Verdict.WITH_BRANCH;
  }

  private static Verdict unmeasured(BestConstants best, Quantity quantity) {
    boolean needsTemperature =
        quantity.isResistance()
            && best.find(quantity).isPresent()
            && best.r20Ohm() == null
            && best.line().catalog().listing().conductorC().isPresent();
    return needsTemperature ? Verdict.NO_TEMPERATURE : Verdict.UNDETERMINED;
  }
}
