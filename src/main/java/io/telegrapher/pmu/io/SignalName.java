package io.telegrapher.pmu.io;

import io.telegrapher.storage.input.Heading;
import io.telegrapher.storage.input.Names;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * What a heading such as {@code NORTH_va_mag} or {@code L1-Ang [Deg]} says of its signal.
 *
 * @param owner the rest of the heading, which may name the terminal
 * @param quantity v or i, the name of a {@link Quality}, or another word for what is no signal
 * @param phase as written, in lower case; empty if there is none
 * @param part mag, ang, re or im
 */
record SignalName(SignalOwner owner, String quantity, String phase, String part) {
  static final String STAT = "stat";

  private static final int MOST_WORDS = 24;
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}\\p{N}]+");
  private static final Pattern EDGES = Pattern.compile("^[\\s_:.,/|!-]+|[\\s_:.,/|!-]+$");
  static final Map<String, String> QUANTITIES =
      Map.of("v", "v", "u", "v", "l", "v", "voltage", "v", "i", "i", "c", "i", "current", "i");
  static final Map<String, List<String>> PARTS =
      Map.of(
          "mag", List.of("mag", "magnitude", "m", "pm", "rms"),
          "ang", List.of("ang", "angle", "a", "pa", "phase"),
          "re", List.of("re", "real"),
          "im", List.of("im", "imag", "imaginary"));

  /** Reads the longest run of the heading's words that names a signal of one of these phases. */
  static Optional<SignalName> of(Heading heading, Set<String> phases) {
    String text = heading.text();
    List<MatchResult> words = WORD.matcher(text).results().limit(MOST_WORDS).toList();
    for (int length = Math.min(4, words.size()); length > 0; length--) {
      for (int first = words.size() - length; first >= 0; first--) {
        int start = words.get(first).start();
        int end = words.get(first + length - 1).end();
        Optional<SignalName> name = parse(Names.squeezed(text.substring(start, end)), phases);
        if (name.isPresent()) {
          return Optional.of(name.get().ownedBy(SignalOwner.named(owner(heading, start, end))));
        }
      }
    }
    return Optional.empty();
  }

  /** The signal that a heading names with no word to spare. */
  static Optional<SignalName> ofWhole(Heading heading, Set<String> phases) {
    return parse(Names.squeezed(heading.text()), phases);
  }

  /** Whether a pattern says that the heading is not to be read. */
  boolean isNone() {
    return quantity.equals("none");
  }

  boolean isPhasor() {
    return !part.isEmpty();
  }

  SignalName ownedBy(SignalOwner name) {
    return new SignalName(name, quantity, phase, part);
  }

  /** What stands before the signal's name, or else after it in the same header row. */
  private static String owner(Heading heading, int start, int end) {
    String before = EDGES.matcher(heading.text().substring(0, start)).replaceAll("");
    String top = Heading.withoutNote(heading.parts().get(0));
    return before.isEmpty() && end < top.length()
        ? EDGES.matcher(top.substring(end)).replaceAll("")
        : before;
  }

  private static Optional<SignalName> parse(String name, Set<String> phases) {
    if (name.equals(STAT) || name.equals("status")) {
      return Optional.of(new SignalName(SignalOwner.named(""), STAT, "", ""));
    }
    for (Map.Entry<String, String> quantity : QUANTITIES.entrySet()) {
      if (name.startsWith(quantity.getKey())) {
        String rest = name.substring(quantity.getKey().length());
        for (String phase : phases) {
          Optional<String> part =
              rest.startsWith(phase) ? part(rest.substring(phase.length())) : Optional.empty();
          if (part.isPresent()) {
            return Optional.of(
                new SignalName(SignalOwner.named(""), quantity.getValue(), phase, part.get()));
          }
        }
      }
    }
    return Optional.empty();
  }

  static Optional<String> part(String spelling) {
    return PARTS.entrySet().stream()
        .filter(part -> part.getValue().contains(spelling))
        .map(Map.Entry::getKey)
        .findFirst();
  }
}
