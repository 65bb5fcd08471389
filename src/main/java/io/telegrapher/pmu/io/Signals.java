package io.telegrapher.pmu.io;

import io.telegrapher.error.Labels;
import io.telegrapher.storage.input.Columns;
import io.telegrapher.storage.input.Heading;
import io.telegrapher.storage.input.Names;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sorts a file's columns, or the signals that its rows name, into sets of channels. */
final class Signals {
  private static final List<List<String>> USUAL_PHASES =
      List.of(
          List.of("a", "b", "c"),
          List.of("r", "y", "b"),
          List.of("r", "s", "t"),
          List.of("l1", "l2", "l3"),
          List.of("1", "2", "3"));
  private static final List<String> POSITIVE_SEQUENCE = List.of("1", "", "pos", "p");

  private final Columns columns;
  private final PmuSource source;
  private final List<List<String>> spellings;
  private final Map<Integer, SignalName> names;
  private final Map<Integer, SignalName> qualities = new TreeMap<>();

  /**
   * @param unnamed what to call a device that has several circuits and no name
   */
  Signals(Columns columns, PmuSource source, String unnamed) {
    this.columns = columns;
    this.source = source;
    spellings = spellings(source.phaseNames());
    Set<String> phases = phases(source.phaseNames());
    Conventions conventions = new Conventions(columns);
    Map<Integer, SignalName> phasors = new TreeMap<>();
    for (int place = 0; place < columns.headings().size(); place++) {
      Heading heading = columns.headings().get(place);
      Optional<SignalName> vendors = conventions.signal(heading);
      Optional<SignalName> name =
          source
              .signalNamed(heading)
              .or(() -> vendors.filter(SignalName::isNone))
              .or(() -> SignalName.ofWhole(heading, phases))
              .or(() -> vendors)
              .or(() -> SignalName.of(heading, phases));
      if (name.filter(found -> found.isPhasor() && phases.contains(found.phase())).isPresent()) {
        phasors.put(place, name.get());
      } else if (name.flatMap(found -> Quality.named(found.quantity())).isPresent()) {
        qualities.put(place, name.get());
      }
    }
    names = DeviceCircuits.parted(phasors, unnamed);
  }

  /** Every word for a phase or for the positive sequence. */
  static Set<String> phases(List<String> declared) {
    return spellings(declared).stream()
        .flatMap(List::stream)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private static List<List<String>> spellings(List<String> declared) {
    return Stream.concat(
            declared.isEmpty()
                ? USUAL_PHASES.stream()
                : Stream.of(declared.stream().map(Names::squeezed).toList()),
            POSITIVE_SEQUENCE.stream().map(List::of))
        .toList();
  }

  int phasorParts() {
    return names.size();
  }

  /** The set that no terminal owns: by the study's names, and by the usual ones for the rest. */
  ChannelSet shared() {
    Map<Integer, SignalName> unowned = ownedBy("");
    ChannelSet plain = recognised(unowned);
    // Words that seem to name owners may be units or group titles, if no signal is there twice.
    boolean isOneSet =
        names.values().stream()
                .map(name -> List.of(name.quantity(), name.phase(), name.part()))
                .distinct()
                .count()
            == names.size();
    boolean isTitled = !plain.isWhole() && isOneSet;
    ChannelSet found = isTitled ? recognised(names) : plain;
    Map<String, Integer> mapped = mapped(source.columns());
    ChannelSet declared = ChannelSet.of(mapped);
    Map<String, Integer> places = new HashMap<>(found.places());
    places.putAll(mapped);
    ChannelSet set =
        declared.isWhole() ? new ChannelSet(declared.conductors(), places) : ChannelSet.of(places);
    String title =
        isTitled && qualities.size() == 1
            ? qualities.values().iterator().next().owner().name()
            : ownerOf(set);
    return withQualities(set, title, source.columns());
  }

  /** The sets of the terminals that the study maps or the headings name, whole or not. */
  Map<String, ChannelSet> byTerminal() {
    Map<String, ChannelSet> sets = new LinkedHashMap<>();
    Set<Integer> taken = new HashSet<>();
    source
        .terminals()
        .forEach(
            (terminal, own) -> {
              ChannelSet set = ChannelSet.of(mapped(own.columns()));
              if (set.present() > 0) {
                sets.put(
                    terminal,
                    withQualities(
                        set, ownerOf(set).isEmpty() ? terminal : ownerOf(set), own.columns()));
                set.signals().forEach(signal -> set.place(signal).ifPresent(taken::add));
              }
            });
    Map<String, Map<Integer, SignalName>> owners = new LinkedHashMap<>();
    names.forEach(
        (place, name) ->
            owners
                .computeIfAbsent(Names.folded(name.owner().name()), owner -> new TreeMap<>())
                .put(place, name));
    owners.remove("");
    Map<String, Long> bearers =
        owners.values().stream()
            .flatMap(owned -> owned.values().iterator().next().owner().names().stream())
            .collect(Collectors.groupingBy(Names::folded, Collectors.counting()));
    for (Map<Integer, SignalName> owned : owners.values()) {
      ChannelSet set = recognised(owned);
      if (set.present() > 0 && Collections.disjoint(owned.keySet(), taken)) {
        SignalOwner owner = owned.values().iterator().next().owner();
        // A study may leave out parts of a name, if what is left fits no other in the file.
        String terminal =
            owner.names().stream()
                .filter(
                    name ->
                        name.equals(owner.name())
                            || bearers.getOrDefault(Names.folded(name), 0L) == 1)
                .flatMap(name -> Names.among(name, source.terminalNames()).stream())
                .findFirst()
                .orElse(owner.name());
        sets.putIfAbsent(terminal, withQualities(set, owner.name(), source.columnsOf(terminal)));
      }
    }
    return sets;
  }

  /** For a table that says only whether frames are sound: a set with no phasor for each owner. */
  Map<String, ChannelSet> qualitiesByOwner() {
    Map<String, ChannelSet> sets = new LinkedHashMap<>();
    for (SignalName name : qualities.values()) {
      String owner = name.owner().name();
      sets.put(
          Names.among(owner, source.terminalNames()).orElse(owner),
          withQualities(new ChannelSet(3, Map.of()), owner, source.columnsOf(owner)));
    }
    return sets;
  }

  private String ownerOf(ChannelSet set) {
    return set.signals().stream()
        .flatMap(signal -> set.place(signal).stream().boxed())
        .flatMap(place -> Stream.ofNullable(names.get(place)))
        .map(name -> name.owner().name())
        .findFirst()
        .orElse("");
  }

  /**
   * Adds the columns that say whether the set's frames are sound. Of each kind these are the
   * study's, else the owner's, else those of the device whose name begins the owner's, else the
   * whole row's.
   */
  private ChannelSet withQualities(ChannelSet set, String owner, PmuColumns own) {
    Map<String, Integer> places = new HashMap<>(set.places());
    places.remove(SignalName.STAT);
    for (Quality kind : Quality.values()) {
      List<Integer> found = kind == Quality.STAT ? statPlaces(owner, own) : nearest(kind, owner);
      for (int k = 0; k < found.size(); k++) {
        places.put(Labels.of(kind) + (k == 0 ? "" : " " + (k + 1)), found.get(k));
      }
    }
    return new ChannelSet(set.conductors(), places);
  }

  private List<Integer> statPlaces(String owner, PmuColumns own) {
    if (own.name(SignalName.STAT).isPresent()) {
      return Stream.ofNullable(mapped(own).get(SignalName.STAT)).toList();
    }
    List<Integer> found = nearest(Quality.STAT, owner);
    if (source.columns().name(SignalName.STAT).isPresent()) {
      return Stream.concat(
              Stream.ofNullable(mapped(source.columns()).get(SignalName.STAT)),
              found.stream().filter(place -> !ownerAt(place).isEmpty()))
          .distinct()
          .toList();
    }
    // Beside C37.118's own name for the word, a status is something else.
    List<Integer> exact =
        found.stream()
            .filter(
                place ->
                    Names.squeezed(columns.headings().get(place).text()).endsWith(SignalName.STAT))
            .toList();
    return exact.isEmpty() ? found : exact;
  }

  private List<Integer> nearest(Quality kind, String owner) {
    String folded = Names.folded(owner);
    List<Integer> related =
        qualities.entrySet().stream()
            .filter(column -> column.getValue().quantity().equals(Labels.of(kind)))
            .map(Map.Entry::getKey)
            .filter(place -> begins(ownerAt(place), folded))
            .toList();
    int longest = related.stream().mapToInt(place -> ownerAt(place).length()).max().orElse(0);
    return related.stream().filter(place -> ownerAt(place).length() == longest).toList();
  }

  private String ownerAt(int quality) {
    return Names.folded(Objects.requireNonNull(qualities.get(quality)).owner().name());
  }

  private static boolean begins(String words, String name) {
    return name.startsWith(words)
        && (words.isEmpty()
            || words.length() == name.length()
            || !Character.isLetterOrDigit(name.charAt(words.length())));
  }

  private Map<Integer, SignalName> ownedBy(String owner) {
    Map<Integer, SignalName> owned = new TreeMap<>(names);
    owned.values().removeIf(name -> !name.owner().name().equals(owner));
    return owned;
  }

  private Map<String, Integer> mapped(PmuColumns declared) {
    Map<String, Integer> places = new HashMap<>();
    declared
        .named()
        .forEach(
            (signal, name) -> columns.find(name).ifPresent(place -> places.put(signal, place)));
    return places;
  }

  /** Three phases keep the positive sequence beside them, for where they have no values. */
  private ChannelSet recognised(Map<Integer, SignalName> found) {
    List<ChannelSet> sets =
        spellings.stream()
            // Without a third phase, 1 and 2 are the positive and negative sequence.
            .filter(
                phases ->
                    !phases.contains("3")
                        || !source.phaseNames().isEmpty()
                        || found.values().stream().anyMatch(name -> name.phase().equals("3")))
            .map(phases -> spelled(found, phases))
            .toList();
    ChannelSet best = ChannelSet.fullest(sets.stream());
    Map<String, Integer> places = new HashMap<>(best.places());
    sets.stream()
        .filter(set -> set.conductors() < best.conductors() && set.present() > 0)
        .filter(set -> Collections.disjoint(set.places().values(), best.places().values()))
        .limit(1)
        .forEach(set -> places.putAll(set.places()));
    return new ChannelSet(best.conductors(), places);
  }

  private ChannelSet spelled(Map<Integer, SignalName> found, List<String> phases) {
    Map<String, Integer> places = new HashMap<>();
    found.forEach(
        (place, name) -> {
          int phase = phases.indexOf(name.phase());
          if (phase >= 0) {
            char letter = phases.size() == 1 ? '1' : "abc".charAt(phase);
            put(places, name.quantity() + letter + "_" + name.part(), place);
          }
        });
    return new ChannelSet(phases.size(), places);
  }

  private void put(Map<String, Integer> places, String signal, int place) {
    Integer earlier = places.putIfAbsent(signal, place);
    boolean isMapped =
        source.columns().name(signal).isPresent()
            || source.terminals().values().stream()
                .anyMatch(own -> own.columns().name(signal).isPresent());
    if (earlier != null && !isMapped) {
      throw columns.error(
          "both %s and %s may be %s."
              .formatted(columns.quoted(earlier), columns.quoted(place), signal),
          "Say which is in pmu.columns or terminals.<name>.columns, by heading or by number.");
    }
  }
}
