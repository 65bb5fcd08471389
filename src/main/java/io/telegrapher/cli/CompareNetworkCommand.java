package io.telegrapher.cli;

import io.telegrapher.error.Labels;
import io.telegrapher.simulate.StationFault;
import io.telegrapher.simulate.compare.EstimateErrors;
import io.telegrapher.simulate.compare.NetworkCase;
import io.telegrapher.simulate.compare.PoolingCase;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "compare-network",
    description = "Measures what \"estimate\" makes of simulated networks.")
final class CompareNetworkCommand implements Runnable {
  private static final int MOST_NETWORKS = 1000;
  private static final int LINES = 20;
  private static final int POOLING_LINES = 10;

  /** The studies, in the order in which they are printed. */
  enum Part {
    STATIONS,
    POOLING
  }

  @Option(
      names = "--networks",
      paramLabel = "N",
      description = "Seeded network-weeks for each study. Default: 10.")
  private int networks = 10;

  @Option(names = "--seed", paramLabel = "N", description = "The first one's seed. Default: 1.")
  private int seed = 1;

  @Option(
      names = "--tables",
      paramLabel = "T",
      split = ",",
      description = "stations, pooling, or both (the default).")
  private List<Part> tables = List.of(Part.values());

  @Mixin private Terminal terminal;

  @Override
  public void run() {
    Converters.requireFromOneTo(MOST_NETWORKS, "--networks", networks);
    if (tables.contains(Part.STATIONS)) {
      List<NetworkCase> cases = simulated(own -> NetworkCase.run(own, LINES));
      print(stations(cases));
      print(lines(cases.stream().flatMap(one -> one.lines().stream()).toList()));
    }
    if (tables.contains(Part.POOLING)) {
      print(
          pooling(
              simulated(own -> PoolingCase.run(own, POOLING_LINES)).stream()
                  .flatMap(one -> one.lines().stream())
                  .toList()));
    }
    terminal.say(
        "Triples are R1 / X1 / B1, in percent but for worst_sds. Covered is how often the 95% interval holds the truth.");
  }

  private <T> List<T> simulated(IntFunction<T> ofSeed) {
    terminal.say("Simulating " + networks + " network-weeks.");
    return IntStream.range(seed, seed + networks).parallel().mapToObj(ofSeed).toList();
  }

  private void print(TextTable table) {
    table.print(terminal.out());
    terminal.out().println();
  }

  private TextTable stations(List<NetworkCase> cases) {
    TextTable table = new TextTable("what", "count", "one_finding_at_its_station", "wrong");
    for (StationFault.Kind kind : StationFault.Kind.values()) {
      List<Map.Entry<StationFault, Boolean>> faults =
          cases.stream()
              .flatMap(one -> one.stations().named().entrySet().stream())
              .filter(fault -> fault.getKey().kind() == kind)
              .toList();
      List<String> missed = bySeed(cases, one -> one.stations().missed(kind));
      table.add(
          Labels.of(kind), faults.size(), faults.size() - missed.size(), String.join(", ", missed));
    }
    Map<String, List<String>> wrong = new LinkedHashMap<>();
    wrong.put("false findings", bySeed(cases, one -> one.stations().falseFindings()));
    wrong.put("lines with a false step", bySeed(cases, one -> one.stations().falseSteps()));
    wrong.put("lines 4 deviations out", bySeed(cases, NetworkCase::farOut));
    wrong.forEach((what, all) -> table.add(what, all.size(), "", String.join(", ", all)));
    return table;
  }

  private List<String> bySeed(List<NetworkCase> cases, Function<NetworkCase, List<String>> wrong) {
    return IntStream.range(0, cases.size())
        .boxed()
        .flatMap(
            k ->
                wrong.apply(cases.get(k)).stream().map(what -> what + " (seed " + (seed + k) + ")"))
        .toList();
  }

  private static TextTable lines(List<NetworkCase.LineErrors> lines) {
    TextTable table = errorTable("lines");
    lines.stream()
        .collect(
            Collectors.groupingBy(
                line ->
                    line.coupling() == null
                        ? "alone on their towers"
                        : line.coupling().isSeparated()
                            ? "coupled, separated"
                            : "coupled, not separated",
                TreeMap::new,
                Collectors.mapping(NetworkCase.LineErrors::errors, Collectors.toList())))
        .forEach((name, errors) -> add(table, name, errors));
    return table;
  }

  private static TextTable pooling(List<PoolingCase.Comparison> lines) {
    TextTable table = errorTable("lines, fitted");
    for (PoolingCase.Place place : PoolingCase.Place.values()) {
      List<PoolingCase.Comparison> there =
          lines.stream().filter(line -> line.place() == place).toList();
      add(
          table,
          Labels.of(place) + ", alone",
          there.stream().map(PoolingCase.Comparison::alone).toList());
      add(
          table,
          Labels.of(place) + ", pooled",
          there.stream().map(PoolingCase.Comparison::pooled).toList());
    }
    return table;
  }

  private static TextTable errorTable(String heading) {
    return new TextTable(heading, "count", "rms_error", "median_sd", "covered", "worst_sds");
  }

  private static void add(TextTable table, String name, List<EstimateErrors> lines) {
    EstimateErrors errors = EstimateErrors.pooled(lines.stream());
    table.add(
        name,
        lines.size(),
        ComparisonTables.triple(errors, EstimateErrors::rmsPercent, 2),
        ComparisonTables.triple(errors, EstimateErrors::medianSdPercent, 2),
        ComparisonTables.triple(errors, EstimateErrors::coveredPercent, 2),
        ComparisonTables.triple(errors, EstimateErrors::worstSds, 2));
  }
}
