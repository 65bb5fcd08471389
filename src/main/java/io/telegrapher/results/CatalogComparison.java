package io.telegrapher.results;

import static io.telegrapher.line.Quantity.B0_US;
import static io.telegrapher.line.Quantity.B1_US;
import static io.telegrapher.line.Quantity.R0_OHM;
import static io.telegrapher.line.Quantity.R1_OHM;
import static io.telegrapher.line.Quantity.X0_OHM;
import static io.telegrapher.line.Quantity.X1_OHM;

import io.telegrapher.line.Quantity;
import io.telegrapher.model.ModelBranch;
import io.telegrapher.study.Catalog;
import io.telegrapher.study.CatalogForm;
import io.telegrapher.study.Listing;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A catalog's value beside the measured one, like with like: of the conventions that the study
 * leaves open, the one under which the catalog is likeliest is taken.
 *
 * @param quantity the distributed one's name, whichever the form
 * @param measured in that convention
 * @param soundSd how far a sound catalog is from the line anyway
 */
public record CatalogComparison(
    Quantity quantity,
    Convention convention,
    double catalog,
    double measured,
    double sd,
    double soundSd) {

  /** Our choice: chance alone takes one Gaussian value in 370 this far. */
  private static final double SIGNIFICANT_SIGMAS = 3;

  /**
   * Our choice, as shares of the value: sag moves X and B, temperature moves R, and the soil moves
   * the zero sequence.
   */
  private static final Map<Quantity, Double> SOUND_SD =
      Map.of(R1_OHM, 0.06, X1_OHM, 0.004, B1_US, 0.007, R0_OHM, 0.08, X0_OHM, 0.03, B0_US, 0.02);

  /** One for each value that has both a catalog entry and an estimate with a deviation. */
  public static List<CatalogComparison> of(BestConstants best) {
    Optional<CatalogForm> stated = best.line().catalog().listing().form();
    List<CatalogComparison> positive =
        likeliest(best, Listing.SEQUENCES.get(0), formsOf(stated), parts -> true);
    // A catalog has one form, but often the positive sequence alone includes the neighbour.
    Optional<CatalogForm> form =
        stated.or(
            () ->
                positive.stream()
                    .filter(one -> isListed(best, one.quantity))
                    .map(one -> one.convention.form())
                    .findFirst());
    List<CatalogComparison> zero =
        likeliest(
            best,
            Listing.SEQUENCES.get(1),
            formsOf(form),
            Set.of(Convention.Part.NEIGHBOUR)::containsAll);
    return Stream.concat(positive.stream(), zero.stream()).toList();
  }

  /** R1, X1 and B1 as a power flow needs them, with the equipment where the catalog has it. */
  public static List<CatalogComparison> forPowerFlow(
      BestConstants best, Predicate<Set<Convention.Part>> allowed) {
    return likeliest(best, ModelBranch.QUANTITIES, List.of(CatalogForm.PI), allowed);
  }

  private static double soundShare(Quantity quantity) {
    return Optional.ofNullable(SOUND_SD.get(quantity)).orElseThrow();
  }

  /** The distance in standard deviations of the estimate and a sound catalog together. */
  public double sigmas() {
    return measured == catalog ? 0 : Math.abs(measured - catalog) / Math.hypot(sd, soundSd);
  }

  public boolean isSignificant() {
    return sigmas() >= SIGNIFICANT_SIGMAS;
  }

  /** By how much the measured value is above the catalog's. */
  public double percent() {
    return 100 * (measured / catalog - 1);
  }

  /** The catalog's value in the terms of {@code lines}: distributed, and of the bare line alone. */
  public Optional<Double> restated(BestConstants best) {
    double equipment = convention.equipment(best, quantity);
    return best.find(quantity)
        .map(own -> (catalog - equipment) * own.value() / (measured - equipment));
  }

  private static List<CatalogComparison> likeliest(
      BestConstants best,
      List<Quantity> quantities,
      List<CatalogForm> forms,
      Predicate<Set<Convention.Part>> allowed) {
    return Convention.openParts(best).stream()
        .filter(allowed)
        .flatMap(
            parts ->
                forms.stream()
                    .map(
                        form ->
                            quantities.stream()
                                .flatMap(q -> under(form, parts, best, q).stream())
                                .toList()))
        .min(
            Comparator.<List<CatalogComparison>>comparingInt(all -> -all.size())
                .thenComparingDouble(
                    all -> all.stream().mapToDouble(CatalogComparison::deviance).sum()))
        .orElse(List.of());
  }

  private static Optional<CatalogComparison> under(
      CatalogForm form, Set<Convention.Part> parts, BestConstants best, Quantity quantity) {
    Catalog catalog = best.line().catalog();
    // What is not listed comes from matrices or a tower, whose form is known.
    Convention convention =
        new Convention(isListed(best, quantity) ? form : CatalogForm.DISTRIBUTED, parts);
    Optional<Double> written =
        Optional.ofNullable(catalog.listing().values().get(quantity))
            .or(() -> catalog.value(quantity.column()));
    return written.flatMap(
        value ->
            convention
                .measured(best, quantity)
                .flatMap(
                    measured ->
                        Optional.ofNullable(measured.sd())
                            .map(
                                sd ->
                                    new CatalogComparison(
                                        quantity,
                                        convention,
                                        value,
                                        measured.value(),
                                        sd,
                                        soundShare(quantity)
                                            * Math.abs(
                                                value - convention.equipment(best, quantity))))));
  }

  /** Twice the negative log likelihood, so that a wide interval does not win by its width. */
  private double deviance() {
    return sigmas() * sigmas() + 2 * Math.log(Math.hypot(sd, soundSd));
  }

  private static boolean isListed(BestConstants best, Quantity quantity) {
    return best.line().catalog().listing().values().containsKey(quantity);
  }

  private static List<CatalogForm> formsOf(Optional<CatalogForm> known) {
    return known.map(List::of).orElse(List.of(CatalogForm.values()));
  }
}
