package io.telegrapher.faults.io;

import io.telegrapher.comtrade.RelayRecord;
import io.telegrapher.storage.PathGlob;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Matches the name in a record, such as {@code SE North_500kV}, to terminals such as NORTH. */
final class Stations {
  private static final Pattern WORD_BREAK =
      Pattern.compile(
          "[^\\p{L}\\p{N}]+|(?<=\\p{L})(?=\\p{N})|(?<=\\p{N})(?=\\p{L})|(?<=\\p{Ll})(?=\\p{Lu})");

  private Stations() {}

  /** Where a terminal's name starts in the record's, and how long it is, in letters. */
  private record Match(RelayTerminal terminal, int offset, int letters) {
    /** A relay that is named after its line has its own end first. */
    static final Comparator<Match> BEST_FIRST =
        Comparator.comparingInt(Match::offset)
            .thenComparingInt(match -> -match.letters)
            .thenComparing(match -> match.terminal.device() == null);
  }

  /**
   * Those whose {@code files} match, or else the one that the record names. Where it names none or
   * several, the nearest part of its path that names just one decides. Several terminals match only
   * if the study says the same of them.
   *
   * @param parts the names of the file and of the folders that it is in, below the study's path
   */
  static List<RelayTerminal> terminalsOf(
      RelayRecord record, String path, List<String> parts, Collection<RelayTerminal> all) {
    List<String> device = words(record.device());
    List<RelayTerminal> terminals =
        all.stream()
            .filter(
                terminal ->
                    terminal.device() == null || position(device, joined(terminal.device())) >= 0)
            .toList();
    List<RelayTerminal> byFiles =
        terminals.stream()
            .filter(
                terminal ->
                    Stream.of(path, path.replaceFirst("![^!]*$", ""), path.replaceFirst("!.*", ""))
                        .anyMatch(whole -> PathGlob.matches(terminal.files(), whole)))
            .toList();
    if (!byFiles.isEmpty()) {
      return byFiles;
    }
    List<String> names = Stream.concat(words(record.station()).stream(), device.stream()).toList();
    List<Match> matches = matches(terminals, RelayTerminal::station, names);
    List<RelayTerminal> inFull = namedInFull(record, best(matches));
    if (inFull.size() == 1) {
      return inFull;
    }
    if (!isUnambiguous(matches) || best(matches).size() > 1) {
      for (int part = parts.size() - 1; part >= 0; part--) {
        List<String> words = words(parts.get(part));
        for (List<Match> byPath :
            List.of(
                matches(terminals, RelayTerminal::name, words),
                matches(terminals, RelayTerminal::station, words))) {
          if (isUnambiguous(byPath)
              && best(byPath).size() == 1
              && (matches.isEmpty() || isAmong(byPath.get(0), matches))) {
            return best(byPath);
          }
        }
      }
    }
    return best(matches);
  }

  /** Of one station's terminals, that whose own name the record holds too, as NORTH-2 of NORTH. */
  private static List<RelayTerminal> namedInFull(RelayRecord record, List<RelayTerminal> all) {
    List<RelayTerminal> bays =
        all.stream().filter(one -> !joined(one.name()).equals(joined(one.station()))).toList();
    return Stream.of(record.station(), record.device())
        .map(text -> matches(bays, RelayTerminal::name, words(text)))
        .filter(found -> all.size() > 1 && isUnambiguous(found))
        .findFirst()
        .map(Stations::best)
        .orElse(List.of());
  }

  /** The best first. */
  private static List<Match> matches(
      List<RelayTerminal> terminals, Function<RelayTerminal, String> nameOf, List<String> names) {
    return terminals.stream()
        .map(terminal -> match(terminal, joined(nameOf.apply(terminal)), names))
        .filter(match -> match.offset >= 0)
        .sorted(Match.BEST_FIRST)
        .toList();
  }

  /** A name that is part of the best one, as EAST is of NORTH EAST, is no rival to it. */
  private static boolean isUnambiguous(List<Match> matches) {
    return !matches.isEmpty()
        && matches.stream()
            .allMatch(match -> match.offset < matches.get(0).offset + matches.get(0).letters);
  }

  private static boolean isAmong(Match one, List<Match> matches) {
    return matches.stream().anyMatch(match -> match.terminal.equals(one.terminal));
  }

  private static List<RelayTerminal> best(List<Match> matches) {
    return matches.stream()
        .takeWhile(match -> Match.BEST_FIRST.compare(match, matches.get(0)) == 0)
        .map(Match::terminal)
        .toList();
  }

  private static Match match(RelayTerminal terminal, String wanted, List<String> names) {
    return new Match(terminal, position(names, wanted), wanted.length());
  }

  /** How many letters stand before the first whole words that spell the wanted name, or -1. */
  private static int position(List<String> words, String wanted) {
    for (int first = 0; first < words.size(); first++) {
      int spelled = 0;
      for (int word = first;
          word < words.size() && wanted.startsWith(words.get(word), spelled);
          word++) {
        spelled += words.get(word).length();
        if (spelled == wanted.length()) {
          return String.join("", words.subList(0, first)).length();
        }
      }
    }
    return -1;
  }

  private static String joined(String name) {
    return String.join("", words(name));
  }

  private static List<String> words(String name) {
    String unaccented = Normalizer.normalize(name, Normalizer.Form.NFKD).replaceAll("\\p{M}", "");
    return WORD_BREAK
        .splitAsStream(unaccented)
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }
}
