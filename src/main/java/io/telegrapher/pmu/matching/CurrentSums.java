package io.telegrapher.pmu.matching;

import io.telegrapher.math.Complex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the sums of two breakers' currents that may be a line's, as in a ring or a
 * breaker-and-a-half station: such a sum changes, while its sum with the other end's current stays
 * at the charging.
 */
final class CurrentSums {
  /** Few, since every two of some thousand currents are tried. */
  private static final int INSTANTS = 9;

  /** Of the current's own range. Our choice: several times what noise and losses leave. */
  static final double STEADY_SHARE = 0.25;

  private static final int MOST_SUMS = 4000;
  private static final int MOST_PAIRS = 2000;

  private final List<Trace> currents = new ArrayList<>();
  private final Set<List<Integer>> pairs;

  private record Closure(List<Integer> pair, double unsteadiness) {}

  CurrentSums(List<Trace> singles) {
    currents.addAll(singles);
    int common =
        singles.stream()
            .mapToInt(one -> NameEvidence.sharedStart(one.name(), singles.get(0).name()))
            .min()
            .orElse(0);
    List<List<Trace>> all = new ArrayList<>();
    for (int k = 0; k < singles.size(); k++) {
      for (Trace other : singles.subList(k + 1, singles.size())) {
        all.add(List.of(singles.get(k), other));
      }
    }
    // Names that tell stations apart rule out most sums.
    List<List<Trace>> atOneStation =
        all.stream()
            .filter(two -> NameEvidence.sharedStart(two.get(0).name(), two.get(1).name()) > common)
            .toList();
    for (List<Trace> two :
        (atOneStation.isEmpty() ? all : atOneStation).stream().limit(MOST_SUMS / 2).toList()) {
      currents.add(two.get(0).plus(two.get(1)));
      currents.add(two.get(0).plus(two.get(1).negated()));
    }
    pairs = closing(singles.size());
  }

  /** The single currents, and then the sums. */
  List<Trace> currents() {
    return currents;
  }

  /** The indices of each two, in order, that may be a line's ends with one sign or the other. */
  Set<List<Integer>> pairs() {
    return pairs;
  }

  private Set<List<Integer>> closing(int singles) {
    Complex[][] sampled = currents.stream().map(CurrentSums::sampled).toArray(Complex[][]::new);
    List<Closure> closures = new ArrayList<>();
    for (int far = singles; far < sampled.length; far++) {
      double range = range(sampled[far], sampled[far], 0);
      for (int near = 0; near < far; near++) {
        double share =
            Math.min(range(sampled[far], sampled[near], 1), range(sampled[far], sampled[near], -1))
                / range;
        if (share < STEADY_SHARE
            && Collections.disjoint(currents.get(near).sources(), currents.get(far).sources())) {
          closures.add(new Closure(List.of(near, far), share));
        }
      }
    }
    return closures.stream()
        .sorted(Comparator.comparingDouble(Closure::unsteadiness))
        .limit(MOST_PAIRS)
        .map(Closure::pair)
        .collect(Collectors.toSet());
  }

  private static Complex[] sampled(Trace current) {
    return IntStream.range(0, INSTANTS)
        .mapToObj(k -> current.at((2 * k + 1) * current.phasors().size() / (2 * INSTANTS)))
        .toArray(Complex[]::new);
  }

  /**
   * Of the size of one + sign other, without its least and greatest value and any that is absent.
   */
  private static double range(Complex[] one, Complex[] other, int sign) {
    double[] sizes = new double[INSTANTS];
    int count = 0;
    for (int t = 0; t < INSTANTS; t++) {
      double re = one[t].re() + sign * other[t].re();
      double im = one[t].im() + sign * other[t].im();
      sizes[count] = Math.sqrt(re * re + im * im);
      count += Double.isNaN(sizes[count]) ? 0 : 1;
    }
    Arrays.sort(sizes, 0, count);
    return count < INSTANTS / 2 + 1 ? Double.NaN : sizes[count - 2] - sizes[1];
  }
}
