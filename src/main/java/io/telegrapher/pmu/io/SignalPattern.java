package io.telegrapher.pmu.io;

import io.telegrapher.storage.input.Heading;
import io.telegrapher.storage.input.Names;
import io.telegrapher.study.Setting;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A pattern for whole headings, and what a match means as far as the pattern's groups do not say.
 *
 * @param meaning such as {@code v_mag}, {@code ia_ang}, {@code stat} or {@code none}
 * @param words the usual words for those that the groups hold
 */
record SignalPattern(Pattern regex, String meaning, Map<String, String> words) {
  private static final Pattern MEANING =
      Pattern.compile(
          "(?:([vi])([abc1]?))?_?(mag|ang|re|im)?|(stat|locked|error|resampled|grade|none)");
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w*)}|\\*");

  /** With more, a heading that does not match could take seconds to rule out. */
  private static final int MOST_WILDCARDS = 4;

  private static final int LONGEST_HEADING = 200;

  /** From a study's template, such as <code>{terminal}.{quantity}{phase}.{part}</code>. */
  static SignalPattern ofTemplate(
      String template, String meaning, Set<String> phases, Setting place) {
    Map<String, String> open =
        new HashMap<>(
            Map.of(
                "terminal", ".+?",
                "quantity", anyOf(SignalName.QUANTITIES.keySet()),
                "phase", anyOf(phases),
                "part", anyOf(SignalName.PARTS.values().stream().flatMap(List::stream).toList())));
    StringBuilder regex = new StringBuilder();
    int end = 0;
    for (MatchResult found : PLACEHOLDER.matcher(template).results().toList()) {
      String name = found.group(1);
      String choices = name == null ? ".*?" : open.remove(name);
      if (choices == null) {
        throw place.error(
            found.group() + " is no placeholder, or stands twice.",
            "Use {terminal}, {quantity}, {phase} and {part} once each, and * for any text.");
      }
      regex.append(Pattern.quote(template.substring(end, found.start())));
      regex.append(name == null ? choices : "(?<" + name + ">" + choices + ")");
      end = found.end();
    }
    if (template.chars().filter(c -> c == '*').count() >= MOST_WILDCARDS) {
      throw place.error("the pattern has too many stars.", "Use at most three.");
    }
    Matcher meant = MEANING.matcher(meaning);
    if (!meant.matches()
        || (meant.group(4) == null
            && ((meant.group(1) == null && open.containsKey("quantity"))
                || (meant.group(3) == null && open.containsKey("part"))))) {
      throw place.error(
          "the pattern "
              + Names.quoted(template)
              + " does not say which quantity and part a signal is.",
          "Put {quantity} and {part} in it, or give its meaning, as in {\"{terminal}.U{phase}.B\": v_mag}.");
    }
    return of(regex + Pattern.quote(template.substring(end)), meaning, Map.of());
  }

  static SignalPattern of(String regex, String meaning, Map<String, String> words) {
    return new SignalPattern(
        Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE), meaning, words);
  }

  /** Units and descriptions may follow the name, in brackets or in header rows below it. */
  Optional<SignalName> match(Heading heading) {
    for (int rows = heading.parts().size(); rows > 0; rows--) {
      String text = String.join(" ", heading.parts().subList(0, rows));
      for (String name : List.of(text, Heading.withoutNote(text).strip())) {
        Matcher found = regex.matcher(name);
        if (name.length() <= LONGEST_HEADING && found.matches()) {
          return Optional.of(signal(found));
        }
      }
    }
    return Optional.empty();
  }

  private SignalName signal(Matcher found) {
    Matcher meant = MEANING.matcher(meaning);
    if (!meant.matches()) {
      throw new IllegalStateException("no such meaning: " + meaning);
    }
    String quantity =
        word(found, "quantity", meant.group(4) == null ? meant.group(1) : meant.group(4));
    String part = word(found, "part", meant.group(3));
    String phase = word(found, "phase", meant.group(2));
    String terminal = group(found, "terminal");
    return new SignalName(
        new SignalOwner(
            terminal,
            group(found, "short"),
            SignalOwner.withoutSignal(group(found, "label")),
            Stream.of(group(found, "input"), group(found, "set"))
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining("-"))),
        SignalName.QUANTITIES.getOrDefault(quantity, quantity),
        phase,
        SignalName.part(part).orElse(""));
  }

  private String word(Matcher found, String group, @Nullable String meant) {
    String written = group(found, group).toLowerCase(Locale.ROOT);
    return meant == null || meant.isEmpty() ? words.getOrDefault(written, written) : meant;
  }

  private String group(Matcher found, String name) {
    return regex.pattern().contains("(?<" + name + ">")
        ? Objects.requireNonNullElse(found.group(name), "")
        : "";
  }

  private static String anyOf(Collection<String> words) {
    return words.stream()
        .sorted(Comparator.comparingInt(String::length).reversed().thenComparing(word -> word))
        .map(Pattern::quote)
        .collect(Collectors.joining("|"));
  }
}
