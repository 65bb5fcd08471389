package io.telegrapher.study;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Where a terminal stands, and under which names the archive holds its measurements.
 *
 * @param station its own, or that of whatever it shares a bus, VTs or a breaker with
 * @param bus its own, or that of whatever it shares VTs with
 * @param currentsFrom empty if the archive holds the currents under the terminal's own name
 */
public record TerminalSpec(
    String name,
    Optional<String> station,
    Optional<String> bus,
    Optional<String> voltagesFrom,
    List<Summand> currentsFrom) {

  /** One of the currents, usually a breaker's, that add up to a terminal's. */
  public record Summand(String name, boolean isReversed) {
    @Override
    public String toString() {
      return isReversed ? "-" + name : name;
    }
  }

  /** The archive's name for its voltages. Terminals with the same one share their VTs. */
  public String voltageSource() {
    return voltagesFrom.orElse(name);
  }

  /** The archive's currents that add up to its own; at least one. */
  public List<Summand> currentSources() {
    return currentsFrom.isEmpty() ? List.of(new Summand(name, false)) : currentsFrom;
  }

  /** The archive's names that it needs, each once, the voltages' first. */
  public List<String> sources() {
    return Stream.concat(Stream.of(voltageSource()), currentSources().stream().map(Summand::name))
        .distinct()
        .toList();
  }

  /** Whether its frames are anything but those that the archive holds under its name. */
  public boolean isComposed() {
    return !voltageSource().equals(name)
        || !currentSources().equals(List.of(new Summand(name, false)));
  }
}
