package io.telegrapher.simulate;

import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Micros;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** The errors of the two stations' clocks. The sizes are our assumptions. */
final class Clocks {
  private static final double HOLDOVERS_PER_WEEK = 0.5;

  private final Map<End, IndexedRandom> clocks = new EnumMap<>(End.class);
  private final boolean wanders;
  private final double holdoversPerWeek;

  Clocks(Scenario scenario) {
    Stream.of(End.values()).forEach(end -> clocks.put(end, scenario.clockRandomness(end)));
    wanders = scenario.has(Flaw.CLOCK_WANDER);
    holdoversPerWeek = scenario.has(Flaw.HOLDOVER) ? HOLDOVERS_PER_WEEK : 0;
  }

  /** How much later than it says an end samples, so that its angles lead. */
  double offsetMicros(End end, long micros) {
    return (wanders ? wanderMicros(clock(end), micros) : 0)
        + holdover(end, micros).map(spell -> runOffMicros(spell, micros)).orElse(0.0);
  }

  Optional<Spells.Spell> holdover(End end, long micros) {
    return new Spells(clock(end).of("holdover"), holdoversPerWeek, 30, 240).at(micros);
  }

  private IndexedRandom clock(End end) {
    return Objects.requireNonNull(clocks.get(end));
  }

  private static double wanderMicros(IndexedRandom clock, long micros) {
    return clock.draws(0).nextDouble(0.5, 1.2)
        * (0.6 * clock.of(1).wander(micros, 17 * Micros.HOUR)
            + 0.66 * clock.of(2).wander(micros, 100 * Micros.MINUTE)
            + 0.45 * clock.of(3).wander(micros, 8 * Micros.MINUTE));
  }

  /** A free oscillator is off in frequency, and its frequency drifts. */
  private static double runOffMicros(Spells.Spell spell, long micros) {
    SplittableRandom random = spell.randomness().draws(0);
    double lastMicros = random.nextDouble(10, 70) * (random.nextBoolean() ? 1 : -1);
    double drift = random.nextDouble();
    double elapsed = spell.shareElapsed(micros);
    return lastMicros * elapsed * (1 - drift + drift * elapsed);
  }
}
