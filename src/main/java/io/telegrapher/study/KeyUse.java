package io.telegrapher.study;

import io.telegrapher.error.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The uses to which commands put a study, and which keys are whose. When a command is done, it
 * reports every key of its use that nothing has {@linkplain Setting#use used}. Such a key is not
 * refused, since a study that an earlier release took must still run.
 */
public enum KeyUse {
  PMU(
      "pmu",
      List.of("coupled-to", "second-circuit"),
      Stream.concat(Stream.of("columns", "files"), Terminals.CORRECTION_KEYS.stream()).toList()),
  FAULTS(
      "faults",
      List.of("parallel-circuit"),
      List.of("channels", "files", "device", "ct-ratio", "vt-ratio")),
  THERMAL("weather", List.of("conductor", "thermal"), List.of()),
  FREQUENCY("sweeps", List.of(), List.of()),
  EXPORT("model", List.of("relay"), List.of());

  private static final int MOST_LISTED = 20;

  private final String section;

  @SuppressWarnings("ImmutableEnumChecker") // Both are unmodifiable.
  private final List<String> lineKeys;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> terminalKeys;

  KeyUse(String section, List<String> lineKeys, List<String> terminalKeys) {
    this.section = section;
    this.lineKeys = lineKeys;
    this.terminalKeys = terminalKeys;
  }

  /** A sentence on each key that has had no effect, with its place. */
  public List<String> remarks(Study study) {
    Setting root = study.root();
    List<String> remarks = new ArrayList<>();
    root.find(section).ifPresent(own -> remarks.addAll(remarks(own, section)));
    Set<String> ends = new TreeSet<>();
    for (LineSpec line : study.lines()) {
      for (String end : Couplings.of(line).terminals()) {
        ends.add(end);
        ends.addAll(study.terminal(end).sources());
      }
      line.setting()
          .entries()
          .forEach(
              (key, value) -> {
                if (lineKeys.contains(key) || owners(key, use -> use.lineKeys).isEmpty()) {
                  remarks.addAll(remarks(value, "lines." + line.id() + "." + key));
                }
              });
    }
    Terminals.of(root)
        .forEach(
            (name, own) -> {
              if (ends.contains(name)) {
                own.entries().entrySet().stream()
                    .filter(key -> answersFor(key.getKey(), root))
                    .forEach(
                        key ->
                            remarks.addAll(
                                remarks(key.getValue(), "terminals." + name + "." + key.getKey())));
              } else if (!own.entries().isEmpty()) {
                remarks.add(
                    "%s: the settings under terminals.%s apply to nothing, since no line needs it. %s"
                        .formatted(own.place(), name, Spelling.suggest(name, ends)));
              }
            });
    return remarks.size() <= MOST_LISTED
        ? remarks
        : Stream.concat(
                remarks.stream().limit(MOST_LISTED),
                Stream.of(
                    "And %s more keys have no effect.".formatted(remarks.size() - MOST_LISTED)))
            .toList();
  }

  /** Likewise for one setting, which has this path. */
  public static List<String> remarks(Setting setting, String path) {
    return setting.unused(path).entrySet().stream()
        .map(
            key ->
                "%s: %s has no effect: another key overrides it, or nothing that was read is of the kind that it applies to."
                    .formatted(key.getValue().place(), key.getKey()))
        .toList();
  }

  /** A terminal's key is left to another use only if the study has that use's source. */
  private boolean answersFor(String key, Setting root) {
    return owners(key, use -> use.terminalKeys).stream()
        .noneMatch(other -> other != this && root.find(other.section).isPresent());
  }

  private static List<KeyUse> owners(String key, Function<KeyUse, List<String>> keys) {
    return Stream.of(values()).filter(use -> keys.apply(use).contains(key)).toList();
  }
}
