package io.telegrapher.simulate;

import io.telegrapher.error.Labels;
import io.telegrapher.line.Compensation;
import io.telegrapher.line.Sequence;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The bad data and the real changes that are put into the lines of a simulated fleet. */
public enum InjectedEvents {
  NONE,
  /**
   * Spikes throughout and, every 30 days or in a shorter run, a disturbance and all other bad data.
   */
  BAD_DATA,
  /**
   * Halfway, lines in turn also grow by 5%, are reconductored, get a new VT or switch a capacitor.
   */
  ALL;

  private static final long ROUND_MICROS = 30 * Micros.DAY;
  private static final double SPIKE_SHARE = 0.002; // our assumption, like the events' lengths
  private static final int DATA_ERROR_STAT = 0x8000; // bit 15 of STAT

  /** In a network these are left to its stations' faults and its breakers. */
  private static final Set<BadData.Kind> REACH_OTHER_LINES =
      Set.of(BadData.Kind.CLOCK_OFFSET, BadData.Kind.OUT_OF_SERVICE);

  /** Something that lasts, which an alarm should find. */
  public record Event(String kind, TimeRange during) {}

  private record Recipe(long minutes, Function<TimeRange, BadData> during) {}

  /** Adds the events of a fleet's line to its scenario. */
  List<Event> addTo(Scenario scenario, int index, TimeRange range) {
    // So far a scenario has only its stations' faults.
    List<Event> events =
        scenario.badData.stream()
            .map(bad -> new Event(Labels.of(bad.kind().flag()), bad.during()))
            .distinct()
            .collect(Collectors.toCollection(ArrayList::new));
    if (this != NONE) {
      scenario.inject(BadData.spikes(range, SPIKE_SHARE));
      SplittableRandom random = new IndexedRandom(scenario.seed).of("mishaps").draws(0);
      long rounds = Math.max(1, range.lengthMicros() / ROUND_MICROS);
      long length = range.lengthMicros() / rounds;
      for (long round = 0; round < rounds; round++) {
        events.addAll(
            injectRound(
                scenario,
                new TimeRange(0, length).shifted(range.startMicros() + round * length),
                random));
      }
    }
    if (this == ALL && canChange(scenario, index)) {
      long halfway = Truth.minute(range.startMicros() + range.lengthMicros() / 2);
      events.add(
          new Event(change(scenario, index, halfway), new TimeRange(halfway, range.endMicros())));
    }
    return events;
  }

  /** Each kind has a slot of its own and fills no more than a third of it. */
  private static List<Event> injectRound(
      Scenario scenario, TimeRange round, SplittableRandom random) {
    End drawn = random.nextBoolean() ? End.SENDING : End.RECEIVING;
    End end = scenario.endsOnBusVts().contains(drawn) ? drawn.other() : drawn;
    if (scenario.endsOnBusVts().contains(end)) {
      return List.of();
    }
    List<Recipe> recipes = recipes(scenario.positiveSequence ? 1 : 3, end);
    boolean isAlone = scenario.connection == null;
    recipes.removeIf(
        recipe -> !isAlone && REACH_OTHER_LINES.contains(recipe.during().apply(round).kind()));
    Collections.shuffle(recipes, new Random(random.nextLong()));
    long slot = round.lengthMicros() / (recipes.size() + 1);
    if (isAlone) {
      scenario.disturbance(
          new TimeRange(0, Math.min(slot / 3, 30 * Micros.SECOND))
              .shifted(round.startMicros() + slot / 2),
          0.5);
    }
    List<Event> events = new ArrayList<>();
    for (Recipe recipe : recipes) {
      long start =
          round.startMicros() + (long) (slot * (events.size() + random.nextDouble(1.1, 1.6)));
      long length = Math.min(slot / 3, recipe.minutes() * Micros.MINUTE);
      BadData data =
          recipe.during().apply(new TimeRange(0, length).shifted(start - start % Micros.SECOND));
      scenario.inject(data);
      events.add(new Event(Labels.of(data.kind()), data.during()));
    }
    return events;
  }

  private static List<Recipe> recipes(int conductors, End end) {
    int lastCurrent = 2 * conductors - 1;
    List<Recipe> recipes =
        new ArrayList<>(
            List.of(
                new Recipe(2, during -> BadData.zeros(during, end)),
                new Recipe(2, during -> BadData.notANumber(during, end, 0)),
                new Recipe(5, during -> BadData.stat(during, end, DATA_ERROR_STAT)),
                new Recipe(10, during -> BadData.frozen(during, end, BadData.ALL_CHANNELS)),
                new Recipe(15, during -> BadData.gap(during, end)),
                new Recipe(60, BadData::outOfService),
                new Recipe(60, during -> BadData.reversed(during, end, lastCurrent)),
                new Recipe(120, during -> BadData.clockOffset(during, end, 40)),
                new Recipe(120, during -> BadData.ratioStep(during, end, 0, 2.5))));
    if (conductors == 3) {
      recipes.add(new Recipe(30, during -> BadData.swappedPhases(during, end)));
    }
    return recipes;
  }

  /** In a network, one single circuit in four grows and another is reconductored. */
  private static boolean canChange(Scenario scenario, int index) {
    return scenario.connection == null
        || (scenario.connection.member().circuits() == 1 && index % 4 < 2);
  }

  private static String change(Scenario scenario, int index, long micros) {
    SimulatedLine line = scenario.firstLine();
    if (index % 4 == 0) {
      scenario.change(micros, line.lengthened(1.05));
      return "impedance-step";
    }
    if (index % 4 == 1) {
      scenario.change(micros, line.reconductored(0.8));
      return "reconductoring";
    }
    if (index % 4 == 2) {
      scenario.replaceTransformer(micros, End.RECEIVING, 0);
      return "transformer-replaced";
    }
    Compensation was = line.compensation();
    double ohm =
        0.3 * Sequence.positive(line.constants(SimulatedLine.REFERENCE_C).seriesOhm()).im();
    scenario.change(
        micros,
        line.withCompensation(
            new Compensation(
                was.sendingReactorMvar(),
                was.receivingReactorMvar(),
                was.seriesCapacitorOhm() == 0 ? ohm : 0,
                0.5)));
    return "impedance-step";
  }
}
