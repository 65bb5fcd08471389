package io.telegrapher.pmu.io;

import io.telegrapher.storage.input.Names;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Parts the phasors of a device that measures several buses or circuits into terminals. */
final class DeviceCircuits {
  private DeviceCircuits() {}

  /**
   * The same signals, each with the owner whose {@link SignalOwner#name} is its terminal's.
   *
   * @param unnamed what to call a device that has several circuits and no name
   */
  static Map<Integer, SignalName> parted(Map<Integer, SignalName> signals, String unnamed) {
    Map<String, Map<Integer, SignalName>> devices = new LinkedHashMap<>();
    signals.forEach(
        (place, name) ->
            devices
                .computeIfAbsent(Names.folded(name.owner().device()), device -> new TreeMap<>())
                .put(place, name));
    Map<Integer, SignalName> parted = new TreeMap<>();
    devices.values().forEach(own -> part(own, unnamed, parted));
    return parted;
  }

  private static void part(
      Map<Integer, SignalName> device, String unnamed, Map<Integer, SignalName> parted) {
    Map<String, Set<String>> channels =
        new TreeMap<>(Comparator.comparingInt(String::length).thenComparing(circuit -> circuit));
    device
        .values()
        .forEach(
            name ->
                channels
                    .computeIfAbsent(name.owner().circuit(), circuit -> new HashSet<>())
                    .add(name.quantity() + name.phase()));
    boolean isPerPhase =
        channels.values().stream().allMatch(own -> own.size() == 1)
            && device.values().stream().anyMatch(name -> name.phase().equals("b"));
    Map<String, String> sets = isPerPhase ? inOrder(channels) : Map.of();
    Map<String, Set<String>> circuits = new HashMap<>();
    for (SignalName name : device.values()) {
      String circuit = name.owner().circuit();
      circuits
          .computeIfAbsent(name.quantity(), quantity -> new HashSet<>())
          .add(sets.getOrDefault(circuit, circuit));
    }
    device.forEach(
        (place, name) -> {
          SignalOwner owner = name.owner();
          boolean isOneOfSeveral = circuits.getOrDefault(name.quantity(), Set.of()).size() > 1;
          boolean isApart = isOneOfSeveral || (owner.isLabelled() && !isPerPhase);
          parted.put(
              place,
              name.ownedBy(
                  new SignalOwner(
                      isApart && owner.device().isEmpty() ? unnamed : owner.device(),
                      owner.shortName(),
                      isApart ? sets.getOrDefault(owner.circuit(), owner.circuit()) : "",
                      "")));
        });
  }

  /**
   * Where each phase has a number of its own, the first of every phase make a set, then the second.
   * Gives for each number the first in its set.
   */
  private static Map<String, String> inOrder(Map<String, Set<String>> channels) {
    Map<String, Integer> seen = new HashMap<>();
    Map<String, String> firsts = new HashMap<>();
    Map<String, String> sets = new HashMap<>();
    channels.forEach(
        (circuit, own) -> {
          String channel = own.iterator().next();
          String set = channel.substring(0, 1) + seen.merge(channel, 1, Integer::sum);
          sets.put(circuit, firsts.computeIfAbsent(set, any -> circuit));
        });
    return sets;
  }
}
