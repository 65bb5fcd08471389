package io.telegrapher.cli;

import io.telegrapher.error.InputException;
import io.telegrapher.error.Labels;
import io.telegrapher.line.Quantity;
import io.telegrapher.math.Quantiles;
import io.telegrapher.simulate.Duty;
import io.telegrapher.simulate.MeasuredYear;
import io.telegrapher.simulate.SimulatedLine;
import io.telegrapher.simulate.compare.Case;
import io.telegrapher.simulate.compare.thermal.HeatedRun;
import io.telegrapher.simulate.compare.thermal.Knowledge;
import io.telegrapher.simulate.compare.thermal.TemperatureErrors;
import io.telegrapher.simulate.io.FleetWeather;
import io.telegrapher.storage.Location;
import io.telegrapher.thermal.ThermalWindow;
import io.telegrapher.thermal.Uncertain;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "compare-thermal",
    description = "Measures \"thermal\" on simulated lines with the everyday flaws.")
final class CompareThermalCommand implements Runnable {
  private static final int MOST_CASES = 10_000;
  private static final int USUAL_WEEKS = 108;

  @Option(
      names = "--cases",
      paramLabel = "N",
      description = "Lines to simulate. Default: 108, or 3 with --weather.")
  private @Nullable Integer cases;

  @Option(names = "--seed", paramLabel = "N", description = "The first case's seed. Default: 1.")
  private int seed = 1;

  @Option(
      names = "--weather",
      paramLabel = "PATH",
      description =
          "A year of one station's weather. Each line then runs for two years, not a week, and its conductor's resistance is 2%% higher in the second.")
  private @Nullable String weather;

  @Option(names = "--duty", paramLabel = "D", description = "Of those years. Default: daily.")
  private @Nullable Duty duty;

  @Mixin private Terminal terminal;

  /** A line-week, with its errors for each thing that the study may say. */
  private record Week(
      double km, Duty duty, boolean isSunny, Map<Knowledge, TemperatureErrors> errors) {
    static Week of(HeatedRun run) {
      return new Week(
          run.line().lengthKm(),
          run.duty(),
          run.isSunny(),
          Stream.of(Knowledge.values())
              .collect(
                  Collectors.toMap(
                      known -> known,
                      known -> TemperatureErrors.of(run, run.temperatures(known)))));
    }
  }

  @Override
  public void run() {
    Converters.requireFromOneTo(MOST_CASES, "--cases", cases);
    if (weather != null) {
      printYears(
          FleetWeather.year(Location.of(weather)),
          Objects.requireNonNullElse(cases, Case.LINES.size()));
    } else if (duty != null) {
      throw new InputException(
          "--duty", "the line-weeks take every duty in turn.", "Leave it out, or give --weather.");
    } else {
      printWeeks(Objects.requireNonNullElse(cases, USUAL_WEEKS));
    }
    terminal.say(
        "Covered is how often the 95% interval holds the truth. Too cold is by over 2.5 standard deviations.");
  }

  private void printWeeks(int count) {
    terminal.say("Simulating " + count + " line-weeks");
    List<Week> weeks =
        IntStream.range(0, count)
            .parallel()
            .mapToObj(k -> Week.of(HeatedRun.week(seed + k)))
            .toList();
    TextTable table =
        new TextTable(
            "known",
            "lines",
            "given_pct",
            "median_rms_k",
            "worst_rms_k",
            "median_sd_k",
            "covered_pct",
            "worst_too_cold_pct");
    Stream.of(Knowledge.values()).forEach(known -> addRow(table, known, "all", weeks));
    for (Function<Week, String> group :
        List.<Function<Week, String>>of(
            week -> Labels.of(week.duty),
            week -> TextTable.text(week.km) + " km",
            week -> week.isSunny ? "sunny" : "sunless")) {
      weeks.stream()
          .collect(Collectors.groupingBy(group, TreeMap::new, Collectors.toList()))
          .forEach((name, some) -> addRow(table, Knowledge.AIR, name, some));
    }
    table.print(terminal.out());
  }

  private static void addRow(TextTable table, Knowledge known, String name, List<Week> weeks) {
    List<TemperatureErrors> lines =
        weeks.stream().map(week -> Objects.requireNonNull(week.errors.get(known))).toList();
    double[] rmsK = lines.stream().mapToDouble(TemperatureErrors::rmsK).toArray();
    TemperatureErrors all = TemperatureErrors.pooled(lines);
    table.add(
        Labels.of(known),
        name,
        rounded(all.givenPercent(), 10),
        rounded(Quantiles.median(rmsK), 100),
        rounded(Quantiles.at(1, rmsK), 100),
        rounded(all.medianSdK(), 100),
        rounded(all.coveredPercent(), 10),
        rounded(
            Quantiles.at(
                1, lines.stream().mapToDouble(TemperatureErrors::tooColdPercent).toArray()),
            10));
  }

  private void printYears(MeasuredYear year, int count) {
    TextTable table =
        new TextTable(
            "km",
            "known",
            "given_pct",
            "rms_k",
            "median_sd_k",
            "covered_pct",
            "too_cold_pct",
            "true_rise_pct",
            "r20_rise_pct");
    for (int k = 0; k < count; k++) {
      terminal.say("Simulating two years of line " + (k + 1) + " of " + count);
      HeatedRun run =
          HeatedRun.twoYears(seed + k, Objects.requireNonNullElse(duty, Duty.DAILY), year);
      ToDoubleFunction<SimulatedLine> trueOhm =
          line -> Quantity.R1_OHM.of(line.constants(SimulatedLine.REFERENCE_C));
      double trueRise =
          trueOhm.applyAsDouble(run.line().reconductored(HeatedRun.AGEING))
              / trueOhm.applyAsDouble(run.line());
      for (Knowledge known : List.of(Knowledge.AIR, Knowledge.ALL)) {
        List<ThermalWindow> windows = run.temperatures(known);
        TemperatureErrors errors = TemperatureErrors.of(run, windows);
        int half = windows.size() / 2;
        double rise =
            meanR20Ohm(windows.subList(half, windows.size()))
                / meanR20Ohm(windows.subList(0, half));
        table.add(
            run.line().lengthKm(),
            Labels.of(known),
            rounded(errors.givenPercent(), 10),
            rounded(errors.rmsK(), 100),
            rounded(errors.medianSdK(), 100),
            rounded(errors.coveredPercent(), 10),
            rounded(errors.tooColdPercent(), 10),
            rounded(100 * (trueRise - 1), 100),
            rounded(100 * (rise - 1), 100));
      }
    }
    table.print(terminal.out());
  }

  private static double meanR20Ohm(List<ThermalWindow> windows) {
    return windows.stream()
        .flatMap(window -> Stream.ofNullable(window.temperature().r20Ohm()))
        .mapToDouble(Uncertain::value)
        .average()
        .orElse(Double.NaN);
  }

  private static double rounded(double value, double steps) {
    return Math.rint(value * steps) / steps;
  }
}
