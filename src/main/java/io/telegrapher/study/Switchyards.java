package io.telegrapher.study;

import io.telegrapher.study.TerminalSpec.Summand;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Reads {@code station}, {@code bus}, {@code voltages-from} and {@code currents-from}. What shares
 * VTs is on one bus, and what shares a bus or a breaker is in one station, so either need be
 * declared only once, and declarations that disagree are refused.
 */
final class Switchyards {
  private final Map<String, Setting> settings;
  private final Map<String, TerminalSpec> declared = new LinkedHashMap<>();
  private final Map<String, Set<String>> sharingVts;
  private final Map<String, String> buses;
  private final Map<String, String> stations;

  Switchyards(Map<String, Setting> settings) {
    this.settings = settings;
    settings.forEach((name, own) -> declared.put(name, read(name, own)));
    declared.values().forEach(this::refuseChains);
    sharingVts = groups(terminal -> Stream.of(terminal.voltageSource()));
    buses = agreed("bus", sharingVts.values(), "VTs");
    Map<String, String> firstOnBus = new HashMap<>();
    Function<TerminalSpec, Stream<String>> neighbours =
        terminal ->
            Stream.concat(
                terminal.sources().stream(),
                terminal
                    .bus()
                    .map(bus -> firstOnBus.computeIfAbsent(bus, b -> terminal.name()))
                    .stream());
    stations = agreed("station", groups(neighbours).values(), "a bus, VTs or a breaker");
  }

  /** Any name has a spec: one that is not declared is read from the archive as it stands. */
  TerminalSpec terminal(String name) {
    Optional<TerminalSpec> own = Optional.ofNullable(declared.get(name));
    return new TerminalSpec(
        name,
        Optional.ofNullable(stations.get(name)),
        Optional.ofNullable(buses.get(name)),
        own.flatMap(TerminalSpec::voltagesFrom),
        own.map(TerminalSpec::currentsFrom).orElse(List.of()));
  }

  Map<String, Setting> settings() {
    return settings;
  }

  /** The value of a key under a name, if both are there. */
  Optional<Setting> find(String name, String key) {
    return Optional.ofNullable(settings.get(name)).flatMap(own -> own.find(key));
  }

  /** The names that stand for the same VTs as this one, itself included. */
  Set<String> sharingVtsWith(String name) {
    return sharingVts.getOrDefault(name, Set.of(name));
  }

  /** Refuses a line whose two ends are declared to have a measurement or a bus in common. */
  void requireApart(LineSpec line) {
    TerminalSpec sending = terminal(line.sending());
    TerminalSpec receiving = terminal(line.receiving());
    for (String source : sending.sources()) {
      if (receiving.sources().contains(source)) {
        throw line.error(
            "both ends are measured at \"" + source + "\".",
            "Correct voltages-from or currents-from of %s or %s."
                .formatted(sending.name(), receiving.name()));
      }
    }
    if (sending.bus().isPresent() && sending.bus().equals(receiving.bus())) {
      throw line.error(
          "both ends are on bus \"" + sending.bus().get() + "\".",
          "Give each bus a name that no other in the study has.");
    }
  }

  private static TerminalSpec read(String name, Setting own) {
    return new TerminalSpec(
        name,
        own.find("station").map(Setting::text),
        own.find("bus").map(Switchyards::name),
        own.find("voltages-from").map(Switchyards::name),
        own.find("currents-from").map(Switchyards::summands).orElse(List.of()));
  }

  private static String name(Setting name) {
    if (name.text().isBlank()) {
      throw name.error("the name is empty.", "Fill it in, or remove the key.");
    }
    return name.text();
  }

  private static List<Summand> summands(Setting key) {
    List<Summand> summands = new ArrayList<>();
    for (Setting item : key.isList() ? key.list() : List.of(key)) {
      boolean isReversed = name(item).startsWith("-");
      String name = isReversed ? item.text().substring(1).strip() : item.text();
      if (name.isEmpty()) {
        throw item.error("a - has no name after it.", "Write it as in [CB-1, -CB-2].");
      }
      if (summands.stream().anyMatch(other -> other.name().equals(name))) {
        throw item.error("currents-from names \"" + name + "\" twice.", "Name each current once.");
      }
      summands.add(new Summand(name, isReversed));
    }
    if (summands.isEmpty()) {
      throw key.error("currents-from is empty.", "Name the breakers, or remove the key.");
    }
    return List.copyOf(summands);
  }

  /** The keys name what the archive holds, never another terminal's borrowed measurements. */
  private void refuseChains(TerminalSpec terminal) {
    TerminalSpec vts = declared.get(terminal.voltageSource());
    if (vts != null && !vts.voltageSource().equals(vts.name())) {
      throw chain(terminal, "voltages-from", vts, vts.voltageSource());
    }
    for (Summand summand : terminal.currentsFrom()) {
      TerminalSpec cts = declared.get(summand.name());
      if (cts != null
          && cts.currentSources().stream().noneMatch(s -> s.name().equals(cts.name()))) {
        throw chain(terminal, "currents-from", cts, cts.currentsFrom().toString());
      }
    }
  }

  private RuntimeException chain(TerminalSpec terminal, String key, TerminalSpec via, String end) {
    return find(terminal.name(), key)
        .orElseThrow()
        .error(
            "%s names \"%s\", which itself has %s: %s.".formatted(key, via.name(), key, end),
            "Give the names under which the archive holds the measurements.");
  }

  /** For each name, all that it is linked with, directly or not. */
  private Map<String, Set<String>> groups(Function<TerminalSpec, Stream<String>> linked) {
    Map<String, Set<String>> links = new LinkedHashMap<>();
    for (TerminalSpec terminal : declared.values()) {
      for (String other : linked.apply(terminal).toList()) {
        links.computeIfAbsent(terminal.name(), name -> new LinkedHashSet<>()).add(other);
        links.computeIfAbsent(other, name -> new LinkedHashSet<>()).add(terminal.name());
      }
    }
    Map<String, Set<String>> groups = new LinkedHashMap<>();
    for (String first : links.keySet()) {
      Set<String> group = new LinkedHashSet<>();
      for (Deque<String> next = new ArrayDeque<>(List.of(first)); !next.isEmpty(); ) {
        String name = next.remove();
        if (groups.putIfAbsent(name, group) == null) {
          group.add(name);
          next.addAll(links.getOrDefault(name, Set.of()));
        }
      }
    }
    return groups;
  }

  /** For each name, the one value that its group gives a key. */
  private Map<String, String> agreed(String key, Collection<Set<String>> groups, String shared) {
    Map<String, String> values = new HashMap<>();
    for (Set<String> group : new LinkedHashSet<>(groups)) {
      List<String> declaring = group.stream().filter(name -> find(name, key).isPresent()).toList();
      if (declaring.isEmpty()) {
        continue;
      }
      String value = find(declaring.get(0), key).orElseThrow().text();
      for (String name : declaring) {
        Setting own = find(name, key).orElseThrow();
        if (!own.text().equals(value)) {
          throw own.error(
              "%s has %s \"%s\" and %s has \"%s\", but they share %s."
                  .formatted(name, key, own.text(), declaring.get(0), value, shared),
              "Give both the same %s, or correct what they share. A bus needs a name that no other in the study has."
                  .formatted(key));
        }
      }
      group.forEach(name -> values.put(name, value));
    }
    return values;
  }
}
