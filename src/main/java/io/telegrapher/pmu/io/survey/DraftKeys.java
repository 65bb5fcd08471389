package io.telegrapher.pmu.io.survey;

import static io.telegrapher.study.YamlText.scalar;

import io.telegrapher.pmu.matching.LineEnd;
import io.telegrapher.pmu.matching.Proposal;
import io.telegrapher.pmu.matching.Trace;
import io.telegrapher.study.YamlText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The keys that a draft gives to the archive's names, and to the terminals that are made of them.
 */
final class DraftKeys {
  private final Map<String, List<String>> keys = new TreeMap<>();

  private final Set<String> bare = new HashSet<>();

  void add(String name, List<String> more) {
    keys.computeIfAbsent(name, any -> new ArrayList<>()).addAll(more);
  }

  /** Gives a row, if only an empty one, to those of these names that no sure line has. */
  void addUnused(List<String> names, List<Proposal> proposals) {
    bare.addAll(names);
    proposals.stream()
        .filter(proposal -> proposal.lineDoubts().isEmpty())
        .forEach(proposal -> sources(proposal).forEach(bare::remove));
    bare.forEach(name -> add(name, List.of()));
  }

  /** Says where the ends of a proposed line have their measurements. */
  void addSources(Proposal proposal) {
    for (LineEnd end : proposal.placement().ends()) {
      Trace current = end.current();
      if (end.isBorrowed()) {
        add(current.name(), List.of("voltages-from: " + scalar(end.voltage().name())));
      }
      if (current.isSum()) {
        add(
            current.name(),
            List.of(
                current.terms().stream()
                    .map(YamlText::scalar)
                    .collect(Collectors.joining(", ", "currents-from: [", "]"))));
      }
      if (proposal.reversed().contains(current.name())) {
        add(current.name(), List.of("reversed: currents"));
      }
    }
  }

  /** A row for each name that has keys. */
  List<String> rows() {
    return keys.entrySet().stream()
        .filter(own -> !own.getValue().isEmpty() || bare.contains(own.getKey()))
        .map(own -> "  %s: {%s}".formatted(scalar(own.getKey()), String.join(", ", own.getValue())))
        .toList();
  }

  /** The archive's names that a proposed line is made of. */
  static List<String> sources(Proposal proposal) {
    return proposal.placement().ends().stream()
        .flatMap(
            end -> Stream.concat(end.current().sources().stream(), Stream.of(end.voltage().name())))
        .toList();
  }

  /** A user's name must not end the comment that it is in. */
  static String comment(String row) {
    return row.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}\\uFFFD]", "?");
  }
}
