package io.telegrapher.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The section {@code terminals}, which PMU archives and relay records share. */
public final class Terminals {
  /** How PMU channels differ from the standard ones; these may also stand under {@code pmu}. */
  public static final List<String> CORRECTION_KEYS =
      List.of(
          "voltage-unit",
          "current-unit",
          "angle-unit",
          "line-to-line",
          "voltage-scale",
          "current-scale",
          "voltage-shift-deg",
          "current-shift-deg",
          "phases",
          "current-phases",
          "reversed");

  /** Each feature reads its own; they are listed here so that any command refuses a misspelling. */
  private static final String[] KEYS =
      Stream.of(
              List.of("columns", "files", "bus", "voltages-from", "currents-from"),
              CORRECTION_KEYS,
              List.of("channels", "station", "device", "ct", "vt", "ct-ratio", "vt-ratio"))
          .flatMap(List::stream)
          .toArray(String[]::new);

  private Terminals() {}

  /** Each terminal's settings by its name, once it is seen that all their keys are known. */
  public static Map<String, Setting> of(Setting root) {
    Map<String, Setting> terminals = new LinkedHashMap<>();
    for (Setting all : root.find("terminals").stream().toList()) {
      for (String name : all.entries().keySet()) {
        all.find(name).ifPresent(own -> terminals.put(name, own.keys(KEYS)));
      }
    }
    return terminals;
  }
}
