package io.telegrapher.error;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Works out which name a user meant. */
public final class Spelling {
  private static final int LONGEST_COMPARED = 200;
  private static final int MOST_LISTED = 30;

  private Spelling() {}

  /** The remedy for an unknown name: the nearest known one, or else the list to choose from. */
  public static String suggest(String typed, Collection<String> known) {
    return nearest(typed, known)
        .map(name -> "Did you mean \"" + name + "\"?")
        .orElseGet(() -> "Choose from: " + listed(known) + ".");
  }

  /** The known name that is a few slips away from the typed one, or that only adds a unit to it. */
  public static Optional<String> nearest(String typed, Collection<String> known) {
    if (typed.length() > LONGEST_COMPARED) {
      return Optional.empty();
    }
    String plain = plain(typed);
    Comparator<String> byDistance = Comparator.comparingInt(name -> distance(plain, plain(name)));
    return known.stream()
        .filter(
            name ->
                plain(name).startsWith(plain + "-")
                    || distance(plain, plain(name)) <= Math.max(1, plain.length() / 3))
        .min(byDistance);
  }

  /** The names joined by commas, cut short where there are too many to read. */
  public static String listed(Collection<String> names) {
    String shown = String.join(", ", names.stream().limit(MOST_LISTED).toList());
    int hidden = names.size() - MOST_LISTED;
    return hidden > 0 ? shown + " and " + hidden + " more" : shown;
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Edit distance, in which two swapped neighbours count as one slip. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][];
    cost[0] = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      cost[i] = new int[b.length() + 1];
      cost[i][0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replaced, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
