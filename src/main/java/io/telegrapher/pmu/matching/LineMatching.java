package io.telegrapher.pmu.matching;

import io.telegrapher.model.ModelBranch;
import io.telegrapher.model.ModelBus;
import io.telegrapher.pmu.matching.JointPlacement.Ranking;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Pairs an archive's currents into lines, places them in a case, and says what is in doubt. */
public final class LineMatching {
  /**
   * Our choices: X so near the branch's supports it, and X so far refutes it whatever the names.
   */
  private static final double SUPPORTING_RATIO = 1.1;

  private static final double REFUTING_RATIO = 1.6;

  /** Our choice: parallel circuits whose measured X differ by more are not built alike. */
  private static final double UNLIKE_RATIO = 1.25;

  private final NameEvidence names;
  private final ModelSites sites;
  private final Placements placements;
  private final List<Paired> lines = new ArrayList<>();
  private final JointPlacement joint;
  private final List<Ranking> rankings;
  private final List<Optional<Placement>> rivalBuses;

  private record Paired(List<Placement> placements, List<String> doubts, List<String> reversed) {}

  private LineMatching(
      List<Trace> voltages,
      List<Trace> currents,
      List<ModelBus> buses,
      List<ModelBranch> branches) {
    names = new NameEvidence(buses);
    sites = new ModelSites(branches);
    placements = new Placements(voltages, currents, branches, names);
    List<Trace> alone = pair(currents, List.of(List.of(false, false)));
    // With a sign to choose, two lines in series or side by side would fit too, so these come last.
    pair(alone, List.of(List.of(false, true), List.of(true, false), List.of(true, true)));
    joint = new JointPlacement(lines.stream().map(Paired::placements).toList(), sites);
    rankings =
        IntStream.range(0, lines.size())
            .mapToObj(k -> joint.ranked(k, lines.get(k).placements))
            .toList();
    rivalBuses =
        rankings.stream()
            .map(own -> own.rival((one, other) -> one.buses().equals(other.buses())))
            .toList();
  }

  public static List<Proposal> of(
      List<Trace> voltages,
      List<Trace> currents,
      List<ModelBus> buses,
      List<ModelBranch> branches) {
    return new LineMatching(voltages, currents, buses, branches).proposals();
  }

  /** Adds the lines among these currents, and gives those that are in none. */
  private List<Trace> pair(List<Trace> currents, List<List<Boolean>> reversals) {
    Map<List<Integer>, Paired> candidates = new ConcurrentHashMap<>();
    IntStream.range(0, currents.size())
        .parallel()
        .forEach(
            near ->
                IntStream.range(near + 1, currents.size())
                    .forEach(
                        far ->
                            reversals.stream()
                                .map(signs -> signed(currents.get(near), currents.get(far), signs))
                                .filter(line -> !line.placements.isEmpty())
                                .min(
                                    Comparator.comparingDouble(
                                        line -> line.placements.get(0).cost()))
                                .ifPresent(line -> candidates.put(List.of(near, far), line))));
    Map<List<Integer>, Double> costs = new HashMap<>();
    candidates.forEach((pair, line) -> costs.put(pair, line.placements.get(0).cost()));
    CurrentPairs pairs = new CurrentPairs(currents.size(), costs);
    Set<Integer> taken = new HashSet<>();
    for (List<Integer> pair : pairs.pairs()) {
      Paired line = Optional.ofNullable(candidates.get(pair)).orElseThrow();
      Stream<String> rival =
          pairs
              .rivalOf(pair)
              .filter(exchange -> Math.exp(-exchange.addedCost()) >= JointPlacement.SURE)
              .stream()
              .map(
                  exchange ->
                      "%s fits %s as well."
                          .formatted(
                              currents.get(exchange.current()).name(),
                              currents.get(exchange.partner()).name()));
      lines.add(
          new Paired(
              line.placements, Stream.concat(line.doubts.stream(), rival).toList(), line.reversed));
      taken.addAll(pair);
    }
    return IntStream.range(0, currents.size())
        .filter(k -> !taken.contains(k))
        .mapToObj(currents::get)
        .toList();
  }

  private Paired signed(Trace near, Trace far, List<Boolean> areReversed) {
    List<String> reversed =
        IntStream.range(0, 2)
            .filter(areReversed::get)
            .mapToObj(end -> (end == 0 ? near : far).name())
            .toList();
    return new Paired(
        placements.of(
            areReversed.get(0) ? near.negated() : near, areReversed.get(1) ? far.negated() : far),
        reversed.stream()
            .map(name -> "The currents of " + name + " fit only if they are reversed.")
            .toList(),
        reversed);
  }

  private List<Proposal> proposals() {
    List<Proposal> proposals = new ArrayList<>();
    Set<ModelBranch> taken = new HashSet<>();
    for (int line = 0; line < lines.size(); line++) {
      Ranking ranking = rankings.get(line);
      // Twins that cannot be told apart rank the same branch first.
      Placement chosen =
          ranking.placements().stream()
              .filter(
                  one ->
                      joint.haveSamePlace(one, ranking.best())
                          && one.branch().filter(taken::contains).isEmpty())
              .findFirst()
              .orElse(ranking.best());
      List<String> lineDoubts = new ArrayList<>(lines.get(line).doubts);
      ranking
          .rival(joint::haveSameVoltages)
          .map(
              rival ->
                  "The voltages of %s and %s fit as well."
                      .formatted(
                          rival.fit().near().voltage().name(), rival.fit().far().voltage().name()))
          .ifPresent(lineDoubts::add);
      for (LineEnd end : chosen.ends()) {
        if (end.isBorrowed()
            && !chosen.fit().hasVariedLoad()
            && NameEvidence.sharedStart(end.current().name(), end.voltage().name()) == 0) {
          lineDoubts.add(
              "The load is too steady to confirm that %s has the voltages of %s."
                  .formatted(end.current().name(), end.voltage().name()));
        }
      }
      Optional<String> busDoubt = busDoubt(line);
      if (chosen.fit().mayHaveOneBus() && busDoubt.isPresent()) {
        lineDoubts.add("These voltages show no drop, so they may be of one bus.");
      }
      Optional<String> branchDoubt = busDoubt;
      if (busDoubt.isEmpty()
          && (!isCircuitSure(line) || chosen.branch().filter(taken::contains).isPresent())) {
        branchDoubt =
            Optional.of("Neither names nor data tell which of the parallel circuits this is.");
      }
      if (busDoubt.isEmpty()) {
        chosen.branch().ifPresent(taken::add);
      }
      proposals.add(
          new Proposal(
              chosen,
              lineDoubts,
              branchDoubt.stream().toList(),
              busDoubt.isEmpty(),
              lines.get(line).reversed));
    }
    return proposals;
  }

  /** Twins differ in the case if one is stale, and in the sample by noise, which proves nothing. */
  private boolean isCircuitSure(int line) {
    Placement best = rankings.get(line).best();
    String circuit = best.branch().orElseThrow().circuit();
    boolean isNamed = names.circuits(best.fit(), best.buses()).equals(List.of(circuit, circuit));
    return rankings.get(line).rival((one, other) -> one.branch().equals(other.branch())).isEmpty()
        && (isNamed
            || placedOthers(line)
                .filter(other -> Set.copyOf(other.buses()).equals(Set.copyOf(best.buses())))
                .allMatch(
                    twin ->
                        Math.abs(Math.log(twin.fit().xOhm() / best.fit().xOhm()))
                            > Math.log(UNLIKE_RATIO)));
  }

  private Optional<String> busDoubt(int line) {
    Placement best = rankings.get(line).best();
    if (best.branch().isEmpty()) {
      return Optional.of("No branch of the model was found for this line.");
    }
    double excess = Placements.excess(best.fit(), best.branch().get());
    if (excess > Math.log(REFUTING_RATIO)) {
      return Optional.of("The measured X is far from this branch's.");
    }
    Optional<Placement> rival = rivalBuses.get(line);
    if (rival.isPresent()) {
      return Optional.of(
          rival.get().branch().equals(best.branch())
              ? "The branch fits either way round."
              : rival
                  .get()
                  .branch()
                  .map(b -> "Branch " + b.label() + " fits as well.")
                  .orElse("The line may be another, or not in the model."));
    }
    if (placedOthers(line).anyMatch(other -> joint.contradict(best, other))) {
      return Optional.of("Its voltages do not agree with those of other lines at these buses.");
    }
    long supported = IntStream.range(0, 2).filter(end -> isSupported(line, end)).count();
    boolean isNear =
        Math.abs(best.fit().xSdOhm() / best.fit().xOhm()) < SUPPORTING_RATIO - 1
            && excess < Math.log(SUPPORTING_RATIO);
    return supported + (isNear ? 1 : 0) < 2
        ? Optional.of("Too little speaks for this branch, among names, neighbours and impedance.")
        : Optional.empty();
  }

  /** By a name, or by another line that has the same bus. */
  private boolean isSupported(int line, int end) {
    Placement best = rankings.get(line).best();
    ModelBus bus = best.buses().get(end);
    return names.standsAt(best.ends().get(end), bus, best.buses().get(1 - end)) > 0
        || placedOthers(line)
            .filter(other -> !Set.copyOf(other.buses()).equals(Set.copyOf(best.buses())))
            .flatMap(other -> other.buses().stream())
            .anyMatch(other -> sites.node(other).equals(sites.node(bus)));
  }

  private Stream<Placement> placedOthers(int line) {
    return IntStream.range(0, lines.size())
        .filter(other -> other != line && rivalBuses.get(other).isEmpty())
        .mapToObj(other -> rankings.get(other).best());
  }
}
