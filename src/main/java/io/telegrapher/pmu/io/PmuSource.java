package io.telegrapher.pmu.io;

import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.storage.PathGlob;
import io.telegrapher.storage.input.Heading;
import io.telegrapher.storage.input.InputFormat;
import io.telegrapher.storage.input.InputTable;
import io.telegrapher.storage.input.TimeColumn;
import io.telegrapher.study.Couplings;
import io.telegrapher.study.KeyUse;
import io.telegrapher.study.Setting;
import io.telegrapher.study.Study;
import io.telegrapher.study.TerminalSpec;
import io.telegrapher.study.Terminals;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a study says of its PMU archive, in the sections {@code pmu} and {@code terminals}. */
public final class PmuSource {
  private static final List<String> OWN_KEYS =
      Stream.concat(
              Stream.of(
                  "path",
                  "columns",
                  "phase-names",
                  "signal-names",
                  "time-base",
                  "frames-per-second",
                  "reject",
                  "worst-time-quality",
                  "era"),
              Terminals.CORRECTION_KEYS.stream())
          .toList();
  private static final Instant ERA_START = Instant.parse("1990-01-01T00:00:00Z");
  private static final Instant ERA_END = Instant.parse("2036-01-01T00:00:00Z");

  private final Setting pmu;
  private final InputFormat format;
  private final PmuColumns columns;
  private final Corrections corrections;
  private final StatRule statRule;
  private final TimeRange era;
  private final List<String> phaseNames;
  private final @Nullable Double framesPerSecond;
  private final @Nullable Double timeBase;
  private final Map<SignalPattern, Setting> signalNames = new LinkedHashMap<>();
  private final Map<String, Setting> settings;
  private final Map<String, Terminal> terminals = new TreeMap<>();
  private final Set<String> terminalNames = new TreeSet<>();
  private final Set<String> borrowedNames = new TreeSet<>();

  /**
   * What a study says of one terminal's frames.
   *
   * @param files a glob for the files that hold this terminal alone and do not name it
   */
  public record Terminal(PmuColumns columns, @Nullable String files, Corrections corrections) {}

  private PmuSource(Setting root, List<TerminalSpec> ends) {
    pmu = root.get("pmu");
    Setting ahead = pmu.ahead();
    format = InputFormat.of("pmu", ahead, OWN_KEYS.toArray(String[]::new));
    columns = PmuColumns.of(ahead, "time", "terminal", "stat", "signal", "value");
    corrections = Corrections.of(ahead::find);
    statRule = StatRule.of(ahead);
    era = eraOf(pmu);
    phaseNames = ahead.find("phase-names").map(PmuSource::phaseNamesOf).orElse(List.of());
    timeBase = ahead.find("time-base").map(counts -> counts.number(1, 1e9)).orElse(null);
    pmu.find("signal-names").ifPresent(this::addSignalNames);
    pmu.find("path").ifPresent(Setting::use);
    framesPerSecond =
        pmu.find("frames-per-second").map(rate -> rate.number(0.001, 1000)).orElse(null);
    for (TerminalSpec end : ends) {
      terminalNames.addAll(end.sources());
      if (end.isComposed()) {
        borrowedNames.addAll(end.sources());
      }
    }
    settings = Terminals.of(root);
    for (TerminalSpec end : ends) {
      Optional.ofNullable(settings.get(end.name())).ifPresent(own -> requireEffect(end, own, ends));
    }
    settings.forEach((name, own) -> add(name, own.ahead()));
  }

  public static PmuSource of(Study study) {
    return new PmuSource(
        study.root(),
        study.lines().stream()
            .flatMap(line -> Couplings.of(line).terminals().stream())
            .map(study::terminal)
            .toList());
  }

  /** For files that no study describes yet, with these keys and YAML values under {@code pmu}. */
  public static PmuSource withoutStudy(Map<String, String> keys) {
    return withoutStudy(keys, "{}");
  }

  /** Likewise with a section {@code terminals}, in YAML. */
  public static PmuSource withoutStudy(Map<String, String> keys, String terminals) {
    StringJoiner text = new StringJoiner(", ", "pmu: {", "}\nterminals: " + terminals);
    keys.forEach((key, value) -> text.add(key + ": " + value));
    return new PmuSource(Setting.parse(text.toString(), "--set"), List.of());
  }

  public Setting path() {
    return pmu.get("path");
  }

  public InputFormat format() {
    return format;
  }

  /** The columns that all terminals share. */
  public PmuColumns columns() {
    return columns;
  }

  /** The columns that the study names for one terminal alone. */
  PmuColumns columnsOf(String terminal) {
    Terminal own = terminals.get(terminal);
    return own == null ? PmuColumns.NONE : own.columns();
  }

  /** The table's one time, in the columns that the study names or else in the usual ones. */
  TimeColumn timeOf(InputTable table) {
    TimeColumn time = table.timeColumn(columns.time().toArray(String[]::new));
    if (timeBase != null) {
      time.setTimeBase(timeBase);
    }
    return time;
  }

  /** What the first of the study's own patterns that matches makes of a heading. */
  Optional<SignalName> signalNamed(Heading heading) {
    for (Map.Entry<SignalPattern, Setting> pattern : signalNames.entrySet()) {
      Optional<SignalName> name = pattern.getKey().match(heading);
      if (name.isPresent()) {
        pattern.getValue().use();
        return name;
      }
    }
    return Optional.empty();
  }

  /** The keys under {@code pmu} that have had no effect so far, as sentences. */
  public List<String> unusedKeys() {
    return KeyUse.remarks(pmu, "pmu");
  }

  /** Whether some key under a terminal's name has had no effect so far. */
  public boolean hasUnusedKeys(String terminal) {
    return terminals.containsKey(terminal)
        && !Objects.requireNonNull(settings.get(terminal)).unused("").isEmpty();
  }

  void use(String key) {
    pmu.find(key).ifPresent(Setting::use);
  }

  void useFiles(String terminal) {
    Optional.ofNullable(settings.get(terminal))
        .flatMap(own -> own.find("files"))
        .ifPresent(Setting::use);
  }

  /**
   * @param terminal null for the columns that all share
   */
  void useColumn(@Nullable String terminal, String key) {
    Optional.ofNullable(terminal == null ? pmu : settings.get(terminal))
        .flatMap(own -> own.find("columns"))
        .flatMap(named -> named.find(key))
        .ifPresent(Setting::use);
  }

  /** Notes the corrections that act on one of a terminal's signals, such as {@code va_mag}. */
  void useCorrections(String terminal, String signal) {
    Optional<Setting> own = Optional.ofNullable(settings.get(terminal));
    Corrections.actingOn(signal, key -> own.flatMap(keys -> keys.find(key)).or(() -> pmu.find(key)))
        .forEach(Setting::use);
  }

  private void addSignalNames(Setting names) {
    Set<String> phases = Signals.phases(phaseNames);
    if (names.isMapping()) {
      names
          .entries()
          .forEach(
              (template, meaning) ->
                  signalNames.put(
                      SignalPattern.ofTemplate(template, meaning.ahead().text(), phases, meaning),
                      meaning));
      return;
    }
    for (Setting template : names.isList() ? names.list() : List.of(names)) {
      signalNames.put(
          SignalPattern.ofTemplate(template.ahead().text(), "", phases, template), template);
    }
  }

  /** What the archive calls phases a, b and c; empty if the usual names are to be tried. */
  public List<String> phaseNames() {
    return phaseNames;
  }

  /** The rate at which to spread the rows that a coarse clock gave one time. */
  public Optional<Double> framesPerSecond() {
    return Optional.ofNullable(framesPerSecond);
  }

  /** The terminals that have settings of their own. */
  public Map<String, Terminal> terminals() {
    return Collections.unmodifiableMap(terminals);
  }

  /** The archive's names that make up terminals by voltages-from or currents-from. */
  public Set<String> borrowedNames() {
    return Collections.unmodifiableSet(borrowedNames);
  }

  /** Every name under which the study expects frames. */
  public Set<String> terminalNames() {
    return Collections.unmodifiableSet(terminalNames);
  }

  public Corrections corrections(String terminal) {
    Terminal own = terminals.get(terminal);
    return own == null ? corrections : own.corrections();
  }

  public boolean rejects(int stat) {
    return statRule.rejects(stat);
  }

  /** Times outside this range come from a clock that has failed. */
  public TimeRange era() {
    return era;
  }

  /** Every setting that changes what frames are read or kept; the path does not. */
  public String canonical() {
    return canonical(terminals);
  }

  /**
   * Likewise for some names. Others' corrections do not matter, but their columns and files may.
   */
  public String canonical(Collection<String> names) {
    Map<String, Terminal> relevant = new TreeMap<>(terminals);
    relevant.replaceAll(
        (name, own) ->
            names.contains(name) ? own : new Terminal(own.columns, own.files, corrections));
    relevant.values().removeIf(new Terminal(PmuColumns.NONE, null, corrections)::equals);
    return canonical(relevant);
  }

  private String canonical(Map<String, Terminal> own) {
    return Stream.of(
                format, columns, corrections, statRule, era, phaseNames, framesPerSecond(), own)
            .toList()
            .toString()
        // Keys that are not set add nothing, so that an earlier release's moments still serve.
        + Stream.of("signal-names", "time-base")
            .flatMap(key -> pmu.ahead().find(key).stream())
            .map(Setting::canonical)
            .collect(Collectors.joining());
  }

  /** These keys describe what the archive holds under a name, which may be nothing. */
  private static void requireEffect(TerminalSpec end, Setting own, List<TerminalSpec> ends) {
    if (!end.isComposed()) {
      return;
    }
    for (String key : own.entries().keySet()) {
      Predicate<TerminalSpec> isAffected =
          terminal -> Compositions.corrected(terminal, key).contains(end.name());
      if ((key.equals("columns") || Terminals.CORRECTION_KEYS.contains(key))
          && own.find(key).isPresent()
          && ends.stream().noneMatch(isAffected)) {
        throw own.get(key)
            .error(
                "%s has no effect on %s, which takes those channels from other names."
                    .formatted(key, end.name()),
                "Move it to where the channels are: "
                    + String.join(" or ", Compositions.corrected(end, key))
                    + ", under terminals.");
      }
    }
  }

  private void add(String name, Setting own) {
    Terminal terminal =
        new Terminal(
            PmuColumns.of(own, "stat"),
            own.find("files").map(PathGlob::of).orElse(null),
            Corrections.of(key -> own.find(key).or(() -> pmu.ahead().find(key))));
    if (!terminal.equals(new Terminal(PmuColumns.NONE, null, corrections))) {
      for (String meant : terminalNames) {
        if (meant.equalsIgnoreCase(name) && !terminalNames.contains(name)) {
          throw own.error("no line ends at \"" + name + "\".", "Did you mean \"" + meant + "\"?");
        }
      }
      terminals.put(name, terminal);
      terminalNames.add(name);
    } else if (own.entries().isEmpty()) {
      // A bare name says whose a file is that is named so, though no line needs it.
      terminalNames.add(name);
    }
  }

  private static List<String> phaseNamesOf(Setting names) {
    List<String> three = names.list().stream().map(Setting::text).distinct().toList();
    if (three.size() != 3) {
      throw names.error("phase-names needs three different names.", "Write them as in [R, Y, B].");
    }
    return three;
  }

  private static TimeRange eraOf(Setting pmu) {
    Optional<Setting> era = pmu.find("era").map(range -> range.keys("from", "to"));
    Instant from = era.flatMap(range -> range.find("from")).map(Setting::time).orElse(ERA_START);
    Instant to = era.flatMap(range -> range.find("to")).map(Setting::time).orElse(ERA_END);
    if (!from.isAfter(Instant.EPOCH) || !from.isBefore(to)) {
      throw era.orElse(pmu)
          .error(
              "the era cannot run from " + from + " to " + to + ".",
              "Start it after 1970-01-01 and before its end.");
    }
    return new TimeRange(Micros.of(from), Micros.of(to));
  }
}
