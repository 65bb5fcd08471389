package io.telegrapher.pmu.matching;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the three-phase sets among phasors that are only numbered, as under openPDC's default tags:
 * three successive ones of a device and a quantity that lie 120 degrees apart.
 */
public final class PhaseSets {
  private static final Pattern NUMBERED = Pattern.compile("(.+)-(\\d{1,4})");

  private PhaseSets() {}

  /** Each set's names as phases a, b and c, of which a has the lowest number. */
  public static List<List<String>> among(List<Trace> phasors) {
    List<Trace> numbered =
        phasors.stream()
            .filter(one -> !device(one.name()).isEmpty())
            .sorted(
                Comparator.comparing((Trace one) -> device(one.name()))
                    .thenComparing(one -> one.name().length())
                    .thenComparing(Trace::name))
            .toList();
    List<List<String>> sets = new ArrayList<>();
    int first = 0;
    while (first + 2 < numbered.size()) {
      Trace a = numbered.get(first);
      Trace second = numbered.get(first + 1);
      Trace third = numbered.get(first + 2);
      Trace b = second.isTurnOf(a, -120) ? second : third;
      Trace c = second.isTurnOf(a, -120) ? third : second;
      boolean isSet =
          device(a.name()).equals(device(third.name()))
              && b.isTurnOf(a, -120)
              && c.isTurnOf(a, 120);
      if (isSet) {
        sets.add(List.of(a.name(), b.name(), c.name()));
      }
      first += isSet ? 3 : 1;
    }
    return sets;
  }

  /** Without the sequence phasors that a device reports beside a set, which has phase a's name. */
  public static List<Trace> withoutSequences(List<Trace> phasors, Set<String> sets) {
    List<Trace> whole = phasors.stream().filter(one -> sets.contains(one.name())).toList();
    return phasors.stream()
        .filter(
            one ->
                sets.contains(one.name())
                    || whole.stream()
                        .noneMatch(
                            set ->
                                device(set.name()).equals(device(one.name()))
                                    && (one.nominalKv() > 0 || one.isCopyOf(set))))
        .toList();
  }

  private static String device(String name) {
    Matcher found = NUMBERED.matcher(name);
    return found.matches() ? found.group(1) : "";
  }
}
