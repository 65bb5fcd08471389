package io.telegrapher.pmu.matching;

import io.telegrapher.model.ModelBranch;
import io.telegrapher.model.ModelBus;
import io.telegrapher.pmu.matching.JointPlacement.Ranking;
import io.telegrapher.pmu.setup.LoadChanges;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Pairs an archive's currents into lines, places them in any case, and says what is in doubt. */
public final class LineMatching {
  /**
   * Our choices: X so near the branch's supports it, and X so far refutes it whatever the names.
   */
  private static final double SUPPORTING_RATIO = 1.1;

  private static final double REFUTING_RATIO = 1.6;

  /** Our choice: parallel circuits whose measured X differ by more are not built alike. */
  private static final double UNLIKE_RATIO = 1.25;

  /** Our choices: odds of 400 for names that agree, and of 160,000 against what no line shows. */
  private static final double NAMED_ALIKE = 6;

  private static final double UNLIKE_A_LINE = 12;

  private static final List<List<Boolean>> AS_LABELLED = List.of(List.of(false, false));
  private static final List<List<Boolean>> REVERSED =
      List.of(List.of(false, true), List.of(true, false), List.of(true, true));

  private static final String NO_DROP = "These voltages show no drop, so they may be of one bus.";

  private final List<Trace> singles;
  private final boolean hasModel;
  private final NameEvidence names;
  private final ModelSites sites;
  private final Placements placements;
  private final List<Paired> lines = new ArrayList<>();
  private final JointPlacement joint;
  private final List<Ranking> rankings;
  private final List<Optional<Placement>> rivalBuses;

  private record Paired(List<Placement> placements, List<String> doubts, List<String> reversed) {
    PiFit fit() {
      return placements.get(0).fit();
    }

    List<Set<String>> sources() {
      return placements.get(0).ends().stream()
          .map(end -> Set.copyOf(end.current().sources()))
          .toList();
    }

    boolean sharesCurrentWith(Paired other) {
      return sources().stream()
          .anyMatch(
              own ->
                  other.sources().stream().anyMatch(theirs -> !Collections.disjoint(own, theirs)));
    }
  }

  private LineMatching(
      List<Trace> voltages,
      List<Trace> currents,
      List<ModelBus> buses,
      List<ModelBranch> branches) {
    names = new NameEvidence(buses);
    sites = new ModelSites(branches);
    placements = new Placements(voltages, currents, branches, names);
    singles = currents;
    hasModel = !branches.isEmpty();
    List<Trace> alone = pair(currents, everyTwo(currents), AS_LABELLED);
    // With a sign to choose, two lines in series or side by side would fit too, so these come
    // later.
    addSums(pair(alone, everyTwo(alone), REVERSED));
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

  /** With no buses and branches, the proposals rest on the data and the names alone. */
  public static List<Proposal> of(
      List<Trace> voltages,
      List<Trace> currents,
      List<ModelBus> buses,
      List<ModelBranch> branches) {
    return new LineMatching(voltages, currents, buses, branches).proposals();
  }

  private static Set<List<Integer>> everyTwo(List<Trace> currents) {
    return IntStream.range(0, currents.size())
        .boxed()
        .flatMap(far -> IntStream.range(0, far).mapToObj(near -> List.of(near, far)))
        .collect(Collectors.toSet());
  }

  /**
   * Adds the lines that have the sum of two currents at an end. They replace pairs in doubt, such
   * as two breakers in series.
   */
  private void addSums(List<Trace> alone) {
    List<Paired> unsure =
        lines.stream()
            .filter(
                line ->
                    line.fit().showsNoDrop()
                        || (!line.doubts.isEmpty() && !line.fit().isConfirmed()))
            .toList();
    Set<String> free =
        alone.stream().map(Trace::name).collect(Collectors.toCollection(HashSet::new));
    unsure.forEach(line -> line.sources().forEach(free::addAll));
    CurrentSums sums =
        new CurrentSums(singles.stream().filter(current -> free.contains(current.name())).toList());
    int first = lines.size();
    pair(
        sums.currents(),
        sums.pairs(),
        Stream.concat(AS_LABELLED.stream(), REVERSED.stream()).toList());
    List<Paired> summed = List.copyOf(lines.subList(first, lines.size()));
    lines.removeIf(line -> isTwoOthers(line, summed));
    lines.removeIf(
        line -> unsure.contains(line) && summed.stream().anyMatch(line::sharesCurrentWith));
  }

  /**
   * Two circuits that share a middle breaker at both ends also fit as one, of half the reactance.
   */
  private static boolean isTwoOthers(Paired line, List<Paired> summed) {
    return summed.contains(line)
        && summed.stream()
                .filter(
                    other ->
                        other.fit().xOhm() > UNLIKE_RATIO * line.fit().xOhm()
                            || other.fit().bUs() * UNLIKE_RATIO < line.fit().bUs())
                .filter(
                    other ->
                        line.sources().stream()
                            .allMatch(
                                own ->
                                    other.sources().stream()
                                        .anyMatch(theirs -> !Collections.disjoint(own, theirs))))
                .count()
            >= 2;
  }

  /** Adds the lines among these pairs of currents, and gives the currents that are in none. */
  private List<Trace> pair(
      List<Trace> currents, Set<List<Integer>> tried, List<List<Boolean>> reversals) {
    Map<List<Integer>, Paired> candidates = new ConcurrentHashMap<>();
    tried.parallelStream()
        .forEach(
            two ->
                reversals.stream()
                    .map(signs -> signed(currents.get(two.get(0)), currents.get(two.get(1)), signs))
                    .filter(line -> !line.placements.isEmpty())
                    .min(Comparator.comparingDouble(line -> line.placements.get(0).cost()))
                    .flatMap(this::weighed)
                    .ifPresent(line -> candidates.put(two, line)));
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

  /**
   * Holds a pair against how its flows change. A model's branch may vouch for a line whose load is
   * steady; without one only the names can, and a sum of currents must always show itself.
   */
  private Optional<Paired> weighed(Paired line) {
    PiFit fit = line.fit();
    Trace near = fit.near().current();
    Trace far = fit.far().current();
    if ((near.isSum() || far.isSum()) && (!fit.isConfirmed() || fit.showsNoDrop())) {
      return Optional.empty();
    }
    LoadChanges changes = fit.changes();
    List<String> doubts = new ArrayList<>(line.doubts);
    double cost = 0;
    if (changes.areApart()) {
      doubts.add(
          "The currents are alike, but do not change together. They may be of two lines, or of one with a tap.");
      cost += UNLIKE_A_LINE;
    }
    if (Stream.of(near, far).allMatch(this::isOnePhase)) {
      doubts.add(
          "These are one phase each, since other currents lie 120 degrees from them. Name all three in terminals.<name>.columns.");
    }
    if (!hasModel) {
      boolean areNamedAlike =
          !near.isSum()
              && !far.isSum()
              && NameEvidence.nameOneLine(
                  near.name(), far.name(), singles.stream().map(Trace::name).toList());
      if (changes.areApart() && !areNamedAlike) {
        return Optional.empty();
      }
      cost -= areNamedAlike ? NAMED_ALIKE : 0;
      if (fit.showsNoDrop() && !areNamedAlike) {
        doubts.add(NO_DROP);
        cost += UNLIKE_A_LINE;
      } else if (!fit.isConfirmed() && !areNamedAlike) {
        doubts.add(
            changes.areTogether()
                ? "The currents change together only roughly, as those of two lines may."
                : "The sample does not show that the currents change together.");
      }
    }
    double added = cost;
    return Optional.of(
        new Paired(
            line.placements.stream().map(one -> one.withCostAdded(added)).toList(),
            doubts,
            line.reversed));
  }

  private boolean isOnePhase(Trace current) {
    return singles.stream()
            .filter(
                other ->
                    NameEvidence.sharedStart(current.name(), other.name()) > 0
                        && current.isPhaseBeside(other))
            .limit(2)
            .count()
        == 2;
  }

  private Paired signed(Trace near, Trace far, List<Boolean> areReversed) {
    List<String> reversed =
        IntStream.range(0, 2)
            .filter(areReversed::get)
            .mapToObj(end -> end == 0 ? near : far)
            .filter(current -> !current.isSum())
            .map(Trace::name)
            .toList();
    return new Paired(
        placements.of(
            areReversed.get(0) ? near.negated() : near, areReversed.get(1) ? far.negated() : far),
        reversed.stream()
            .filter(any -> hasModel)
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
        lineDoubts.add(NO_DROP);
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
              lineDoubts.stream().distinct().toList(),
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
