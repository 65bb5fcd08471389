package io.telegrapher.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The section {@code terminals}, which PMU archives and relay records share. */
public final class Terminals {
  private static final List<String> RELAY_KEYS =
      List.of("channels", "station", "device", "ct-ratio", "vt-ratio");
  private static final String[] KEYS =
      Stream.of(List.of("columns", "files"), Corrections.KEYS, RELAY_KEYS)
          .flatMap(List::stream)
          .toArray(String[]::new);

  private Terminals() {}

  /** Each terminal's settings by its name, once it is seen that all their keys are known. */
  public static Map<String, Setting> of(Setting root) {
    Map<String, Setting> terminals = new LinkedHashMap<>();
    root.find("terminals")
        .ifPresent(
            all ->
                all.entries()
                    .keySet()
                    .forEach(
                        name ->
                            all.find(name).ifPresent(own -> terminals.put(name, own.keys(KEYS)))));
    return terminals;
  }
}
