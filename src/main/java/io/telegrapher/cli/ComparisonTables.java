package io.telegrapher.cli;

import io.telegrapher.error.Labels;
import io.telegrapher.estimate.method.Method;
import io.telegrapher.math.Decimals;
import io.telegrapher.math.Quantiles;
import io.telegrapher.simulate.Duty;
import io.telegrapher.simulate.SimulatedLine;
import io.telegrapher.simulate.compare.Case;
import io.telegrapher.simulate.compare.Cases;
import io.telegrapher.simulate.compare.Condition;
import io.telegrapher.simulate.compare.Detection;
import io.telegrapher.simulate.compare.EstimateErrors;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tables of {@code compare}. All but {@link #methods} are of the calibrated method. */
final class ComparisonTables {
  private static final List<String> ERRORS =
      List.of("cases", "rms_error", "given", "covered", "worst_sds", "median_sd");
  private static final List<String> FALSE_REPORTS = List.of("false_step", "accused", "either");

  private ComparisonTables() {}

  static TextTable accuracy(Cases cases) {
    Map<String, Cases> groups = new LinkedHashMap<>();
    groups.put("all", cases);
    for (Duty duty : Duty.values()) {
      groups.put(Labels.of(duty), cases.where(one -> one.duty() == duty));
    }
    Case.LINES.forEach(line -> groups.put(km(line) + " km", on(line, cases)));
    groups.values().removeIf(group -> group.size() == 0);
    TextTable table = table(List.of("lines"), ERRORS, FALSE_REPORTS, List.of("accusations"));
    groups.forEach(
        (name, group) ->
            add(
                table,
                List.of(name),
                errors(group, Method.CALIBRATED),
                falseReports(group),
                List.of(accusations(group))));
    return table;
  }

  static TextTable methods(Cases cases) {
    TextTable table = table(List.of("line_km", "method"), ERRORS);
    for (SimulatedLine line : Case.LINES) {
      for (Method method : Method.values()) {
        add(table, List.of(km(line), Labels.of(method)), errors(on(line, cases), method));
      }
    }
    return table;
  }

  static TextTable conditions(List<Condition> conditions, Function<Condition, Cases> simulated) {
    TextTable table =
        table(
            List.of("condition"),
            ERRORS,
            FALSE_REPORTS,
            List.of("zero_covered", "windows_covered", "clean_flagged"));
    for (Condition condition : conditions) {
      Cases cases = simulated.apply(condition);
      add(
          table,
          List.of(Labels.of(condition)),
          errors(cases, Method.CALIBRATED),
          falseReports(cases),
          List.of(
              rounded(
                  cases.archives(Method.CALIBRATED).only(EstimateErrors.ZERO).coveredPercent(), 2),
              triple(cases.windows(), EstimateErrors::coveredPercent, 2),
              rounded(cases.detection().cleanFlaggedPercent(), 2)));
    }
    return table;
  }

  static TextTable badData(Cases cases) {
    TextTable table = new TextTable("frames_that_are", "frames", "flagged");
    Detection detection = cases.detection();
    detection
        .bad()
        .forEach(
            (kind, count) ->
                table.add(Labels.of(kind), count.frames(), rounded(count.flaggedPercent(), 4)));
    table.add("clean", detection.clean().frames(), rounded(detection.cleanFlaggedPercent(), 2));
    return table;
  }

  static TextTable steps(Function<Condition, Cases> simulated) {
    TextTable table = table(List.of("step", "cases", "found", "median_minutes_off"), FALSE_REPORTS);
    for (Condition condition : Condition.values()) {
      if (condition.step().isPresent()) {
        Cases cases = simulated.apply(condition);
        double[] minutesOff =
            cases.all().stream()
                .flatMap(one -> one.stepMinutesOff().stream())
                .mapToDouble(minutes -> minutes)
                .toArray();
        add(
            table,
            List.of(
                Labels.of(condition),
                cases.size(),
                rounded(100.0 * minutesOff.length / cases.size(), 2),
                rounded(Quantiles.median(minutesOff), 2)),
            falseReports(cases));
      }
    }
    return table;
  }

  private static List<Object> errors(Cases cases, Method method) {
    EstimateErrors errors = cases.archives(method);
    return List.of(
        cases.size(),
        triple(errors, EstimateErrors::rmsPercent, 3),
        triple(errors, given -> 100.0 * given.all().size() / cases.size(), 3),
        triple(errors, EstimateErrors::coveredPercent, 3),
        triple(errors, EstimateErrors::worstSds, 3),
        triple(errors, EstimateErrors::medianSdPercent, 2));
  }

  private static List<String> falseReports(Cases cases) {
    Predicate<Case> stepped = Case::hasFalseStep;
    Predicate<Case> accused = one -> !one.accusations().isEmpty();
    return Stream.of(stepped, accused, stepped.or(accused))
        .map(reported -> rounded(cases.percent(reported), 2))
        .toList();
  }

  /** Each kind, with the number of lines on which it was said. */
  private static String accusations(Cases cases) {
    return cases.all().stream()
        .flatMap(one -> one.accusations().stream().distinct())
        .collect(Collectors.groupingBy(kind -> kind, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .map(kind -> kind.getKey() + " " + kind.getValue())
        .collect(Collectors.joining(", "));
  }

  private static Cases on(SimulatedLine line, Cases cases) {
    return cases.where(one -> one.line().equals(line));
  }

  private static String km(SimulatedLine line) {
    return rounded(line.lengthKm(), 3);
  }

  private static TextTable table(List<?>... headers) {
    return new TextTable(
        Stream.of(headers).flatMap(List::stream).map(Object::toString).toArray(String[]::new));
  }

  private static void add(TextTable table, List<?>... cells) {
    table.add(Stream.of(cells).flatMap(List::stream).toArray());
  }

  static String triple(
      EstimateErrors errors, ToDoubleFunction<EstimateErrors> measure, int digits) {
    return EstimateErrors.POSITIVE.stream()
        .map(quantity -> rounded(measure.applyAsDouble(errors.only(quantity)), digits))
        .collect(Collectors.joining(" / "));
  }

  private static String rounded(double value, int digits) {
    return Double.isFinite(value) ? Decimals.text(value, digits) : "-";
  }
}
