package io.telegrapher.report;

import io.telegrapher.error.Labels;
import io.telegrapher.line.Quantity;
import io.telegrapher.results.BestConstants;
import io.telegrapher.results.CatalogComparison;
import io.telegrapher.storage.table.Column;
import io.telegrapher.storage.table.Table;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How far a line's measured value is from the catalog's. */
public record CatalogDeparture(String line, CatalogComparison comparison) {
  public static final Table<CatalogDeparture> TABLE =
      new Table<>(
          "departures",
          "One row for each value of a line that is both measured and in the catalog, as `report`"
              + " ranks them.",
          List.of(
              Column.text("line", "The line's id.", CatalogDeparture::line),
              Column.text("quantity", "Such as `x1_ohm`.", d -> d.quantity().column()),
              Column.number(
                  "value",
                  "From PMU frames and fault records together, as `form` and `includes` say.",
                  d -> d.comparison.measured()),
              Column.number("value_sd", "", d -> d.comparison.sd()),
              Column.number(
                  "catalog", "From the study, or its planning model.", d -> d.comparison.catalog()),
              Column.number(
                  "percent",
                  "By how much the value is above the catalog's.",
                  CatalogDeparture::percent),
              Column.number(
                  "sigmas",
                  "The same in standard deviations of the estimate and a sound catalog together;"
                      + " significant from 3.",
                  CatalogDeparture::sigmas),
              Column.label(
                  "form",
                  "`pi` or `distributed`: as the study states, or else whichever is nearer.",
                  d -> d.comparison.convention().form()),
              Column.text(
                  "includes",
                  "What the catalog seems to count in: any of `neighbour`, `capacitor`, `reactors` and `line-shunts`.",
                  CatalogDeparture::includes)));

  /** One for each value that has both a catalog entry and an estimate with a deviation. */
  public static List<CatalogDeparture> of(BestConstants best) {
    return CatalogComparison.of(best).stream()
        .filter(comparison -> comparison.catalog() > 0)
        .map(comparison -> new CatalogDeparture(best.line().id(), comparison))
        .toList();
  }

  public Quantity quantity() {
    return comparison.quantity();
  }

  public double percent() {
    return comparison.percent();
  }

  public double sigmas() {
    return comparison.sigmas();
  }

  public boolean isSignificant() {
    return comparison.isSignificant();
  }

  private @Nullable String includes() {
    String parts =
        comparison.convention().parts().stream()
            .sorted()
            .map(Labels::of)
            .collect(Collectors.joining(" "));
    return parts.isEmpty() ? null : parts;
  }
}
