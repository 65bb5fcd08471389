package io.telegrapher.pmu.matching;

import io.telegrapher.model.ModelBus;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which buses an archive's name mentions, in full, cut short, abbreviated or by number. */
final class NameEvidence {
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+");
  private static final Pattern DIGITS = Pattern.compile("\\d+");
  private static final Pattern CIRCUIT =
      Pattern.compile("(?:ckt|cct|circuit)[^\\p{L}\\p{N}]*([\\p{L}\\p{N}]{1,2})$");
  private static final Pattern ENDING =
      Pattern.compile("(?:(?<=\\D)(\\d{1,2})|[^\\p{L}\\p{N}](\\p{L}))$");
  private static final Pattern BREAKER =
      Pattern.compile("(cb|bkr|brk|breaker|bay|pmu|q)[^\\p{L}\\p{N}]*\\d+$");

  /** The letter or number of a device's input, which says nothing of what it measures. */
  private static final Pattern INPUT = Pattern.compile("^[^-]*-(\\d+|\\p{L})$");

  private static final Set<String> COMMON =
      Set.of("bus", "line", "pmu", "sub", "bay", "bkr", "ckt");
  private static final int FEWEST_LETTERS = 3;

  private final List<ModelBus> buses;
  private final List<String> stems;
  private final Map<String, Map<Integer, Mention>> mentions = new ConcurrentHashMap<>();

  /**
   * @param likeness from 0 to 1
   * @param word the place in the name, where a station's own comes before the far end's
   */
  record Mention(double likeness, int word, boolean followsTo) {
    static final Mention NONE = new Mention(0, Integer.MAX_VALUE, false);
  }

  NameEvidence(List<ModelBus> buses) {
    this.buses = buses;
    stems = buses.stream().map(NameEvidence::stem).toList();
  }

  /** How surely an end's names say that it stands at one bus, on a line to the other. */
  double standsAt(LineEnd end, ModelBus bus, ModelBus other) {
    return Math.max(
        standsAt(end.current().name(), bus, other), standsAt(end.voltage().name(), bus, other));
  }

  private double standsAt(String name, ModelBus bus, ModelBus other) {
    Mention own = mention(name, bus);
    if (own.likeness == 0) {
      return 0;
    }
    Mention far = mention(name, other);
    // One word may be like both, as ALDER2 is like ALDER.
    boolean isFirst = own.word < far.word || (own.word == far.word && own.likeness >= far.likeness);
    // A later word names the far end, of this line or of one whose VTs are borrowed.
    boolean followsAnother =
        mentions(name).values().stream()
            .anyMatch(any -> any.word < own.word && any.likeness >= own.likeness && !any.followsTo);
    return !own.followsTo && !followsAnother && (isFirst || far.followsTo) ? own.likeness : 0;
  }

  /** How surely it names the other bus as its far end. */
  double leadsTo(String name, ModelBus bus, ModelBus other) {
    Mention far = mention(name, other);
    return far.followsTo || far.word > mention(name, bus).word ? far.likeness : 0;
  }

  /** The circuits that the names of a line's two currents give, if it runs between these buses. */
  List<String> circuits(PiFit fit, List<ModelBus> buses) {
    return Stream.concat(
            circuit(fit.near().current().name(), buses.get(0), buses.get(1)).stream(),
            circuit(fit.far().current().name(), buses.get(1), buses.get(0)).stream())
        .toList();
  }

  /** A name's ending is a circuit if it says so, or names a line; a breaker's number is none. */
  private Optional<String> circuit(String name, ModelBus bus, ModelBus other) {
    if (mention(name, bus).likeness + mention(name, other).likeness == 0) {
      return Optional.empty();
    }
    String plain = plain(name);
    Matcher said = CIRCUIT.matcher(plain);
    Matcher ending = ENDING.matcher(plain);
    if (said.find()) {
      return Optional.of(said.group(1).toUpperCase(Locale.ROOT));
    }
    return leadsTo(name, bus, other) > 0 && !BREAKER.matcher(plain).find() && ending.find()
        ? Optional.of(ending.group(ending.group(1) == null ? 2 : 1).toUpperCase(Locale.ROOT))
        : Optional.empty();
  }

  /**
   * Whether two names are those of one line's ends: with the same words, as in ALDER-BIRCH-1 and
   * BIRCH-ALDER-1, or with an ending that no other has, as in ALDER:LINE7 and BIRCH:LINE7.
   */
  static boolean nameOneLine(String one, String other, List<String> all) {
    int ending = sharedEnd(one, other);
    return words(one).stream().sorted().toList().equals(words(other).stream().sorted().toList())
        || (ending > 0
            && !BREAKER.matcher(plain(one)).find()
            && !INPUT.matcher(plain(one)).find()
            && all.stream().filter(name -> sharedEnd(one, name) >= ending).count() == 2);
  }

  private static int sharedEnd(String one, String other) {
    List<String> first = words(one);
    List<String> second = words(other);
    return (int)
        IntStream.rangeClosed(1, Math.min(first.size(), second.size()))
            .takeWhile(k -> first.get(first.size() - k).equals(second.get(second.size() - k)))
            .count();
  }

  /** How many words two names begin with alike, as those of one station do. */
  static int sharedStart(String one, String other) {
    List<String> first = words(one);
    List<String> second = words(other);
    return (int)
        IntStream.range(0, Math.min(first.size(), second.size()))
            .takeWhile(k -> first.get(k).equals(second.get(k)))
            .count();
  }

  private Mention mention(String name, ModelBus bus) {
    return mentions(name).getOrDefault(bus.number(), Mention.NONE);
  }

  private Map<Integer, Mention> mentions(String name) {
    return mentions.computeIfAbsent(name, this::mentionsIn);
  }

  private Map<Integer, Mention> mentionsIn(String name) {
    Map<Integer, Mention> found = new HashMap<>();
    List<String> words = words(name);
    for (int k = 0; k < words.size(); k++) {
      String word = words.get(k);
      String withNext = k + 1 < words.size() ? word + words.get(k + 1) : word;
      String letters = DIGITS.matcher(word).replaceAll("");
      List<String> numbers = DIGITS.matcher(word).results().map(MatchResult::group).toList();
      for (int index = 0; index < buses.size() && !COMMON.contains(word); index++) {
        ModelBus bus = buses.get(index);
        String stem = stems.get(index);
        double likeness =
            withNext.equals(stem)
                ? 1
                : Math.max(likeness(word, stem), 0.8 * likeness(letters, stem));
        // Small numbers are as often a breaker's or a circuit's, and a level's is its voltage.
        if (bus.number() >= 100
            && bus.number() != bus.baseKv()
            && numbers.contains(String.valueOf(bus.number()))) {
          likeness = Math.max(likeness, 0.6);
        }
        if (likeness > found.getOrDefault(bus.number(), Mention.NONE).likeness) {
          found.put(bus.number(), new Mention(likeness, k, k > 0 && words.get(k - 1).equals("to")));
        }
      }
    }
    return found;
  }

  /** Our own scale: the same, one cut short, or one without some of its letters. */
  private static double likeness(String word, String stem) {
    String shorter = word.length() < stem.length() ? word : stem;
    String longer = word.length() < stem.length() ? stem : word;
    if (shorter.length() < FEWEST_LETTERS
        || shorter.charAt(0) != longer.charAt(0)
        || COMMON.contains(shorter)) {
      return 0;
    }
    if (longer.startsWith(shorter)) {
      return word.equals(stem) ? 1 : 0.7;
    }
    int matched = 0;
    for (int at = 0; at < longer.length() && matched < shorter.length(); at++) {
      matched += longer.charAt(at) == shorter.charAt(matched) ? 1 : 0;
    }
    return matched == shorter.length() ? 0.5 : 0;
  }

  /** A bus's name in letters and digits, without its voltage; empty if it is only a number. */
  private static String stem(ModelBus bus) {
    String stem =
        String.join(
            "",
            words(
                plain(bus.name())
                    .replaceAll(Math.round(bus.baseKv()) + "(\\.0*)? ?(kv)?\\W*$", "")));
    return stem.matches("(bus)?\\d*") ? "" : stem;
  }

  private static List<String> words(String name) {
    return WORD.matcher(plain(name)).results().map(MatchResult::group).toList();
  }

  private static String plain(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKD)
        .replaceAll("\\p{M}", "")
        .strip()
        .toLowerCase(Locale.ROOT);
  }
}
