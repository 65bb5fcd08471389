package io.telegrapher.pmu.io;

import io.telegrapher.storage.Location;
import io.telegrapher.storage.PathGlob;
import io.telegrapher.storage.input.Heading;
import io.telegrapher.storage.input.InputTable;
import io.telegrapher.storage.input.Names;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds whose frames a file holds when its content does not say. */
public final class TerminalOfFile {
  private static final String FOLDER_KEY = "terminal";

  private TerminalOfFile() {}

  /** The study's terminal by the file's path alone: by a glob, a folder, or the file's name. */
  public static Optional<String> byPath(Location file, PmuSource source) {
    return declared(file, List.of(), source).or(() -> named(file, source));
  }

  /** The terminal whose glob matches, or that a folder such as {@code terminal=NORTH} names. */
  static Optional<String> declared(InputTable table, PmuSource source) {
    return declared(table.location(), List.of(), source);
  }

  /** The declared terminal, or else the study's that the sheet, file or folder is named after. */
  static Optional<String> find(InputTable table, PmuSource source) {
    Location file = table.location();
    return table
        .sheet()
        .flatMap(sheet -> Names.among(sheet, source.terminalNames()))
        .or(() -> byPath(file, source))
        .or(() -> declared(file, new Conventions(table.columns()).terminalKeys(), source));
  }

  /** With no study, the name of the device will do. */
  static String require(InputTable table, PmuSource source) {
    Optional<String> found = find(table, source);
    if (found.isEmpty() && source.terminalNames().isEmpty()) {
      return device(table);
    }
    // A name that a vendor gives the file is the device's, whether or not the study needs it.
    String stem = stem(table.location());
    if (found.isEmpty() && !Conventions.deviceOfFile(stem).equals(stem)) {
      return Conventions.deviceOfFile(stem);
    }
    String column = source.columns().name("terminal").orElse("terminal");
    String remedy =
        "Name that column in pmu.columns, or say whose file this is, as in terminals:"
            + " {NORTH: {files: \"north*\"}}.";
    return found.orElseThrow(() -> table.columns().absent(column, remedy));
  }

  /** The name of the sheet or the file, or of its folder if that is only a date or a signal. */
  static String device(InputTable table) {
    String name = Conventions.deviceOfFile(stem(table));
    boolean isSignal = SignalName.ofWhole(Heading.of(name), Signals.phases(List.of())).isPresent();
    return name.chars().anyMatch(Character::isLetter) && !isSignal
        ? name
        : table.location().parent().name();
  }

  /** The name of the sheet if someone gave it one, or else that of the file without its endings. */
  static String stem(InputTable table) {
    return table
        .sheet()
        .filter(sheet -> !sheet.matches("(?i)(sheet|tabelle|feuil|hoja|foglio|data) ?1?"))
        .orElse(stem(table.location()));
  }

  private static String stem(Location file) {
    return file.name().replaceFirst("(?i)(\\.(csv|tsv|txt|parquet|gz|xls[xm]))+$", "");
  }

  private static Optional<String> named(Location file, PmuSource source) {
    return Stream.of(stem(file), Conventions.deviceOfFile(stem(file)), file.parent().name())
        .flatMap(name -> Names.among(name, source.terminalNames()).stream())
        .findFirst();
  }

  private static Optional<String> declared(
      Location file, List<String> otherKeys, PmuSource source) {
    return source.terminals().entrySet().stream()
        .filter(terminal -> PathGlob.matches(terminal.getValue().files(), file.path()))
        .map(Map.Entry::getKey)
        .findFirst()
        .or(
            () ->
                Stream.concat(Stream.of(FOLDER_KEY), otherKeys.stream())
                    .flatMap(key -> ofFolder(file, key + "=").stream())
                    .map(name -> Names.among(name, source.terminalNames()).orElse(name))
                    .findFirst());
  }

  private static Optional<String> ofFolder(Location file, String start) {
    return Stream.of(file.parent().path().split("/"))
        .filter(folder -> folder.toLowerCase(Locale.ROOT).startsWith(start))
        .reduce((outer, inner) -> inner)
        .map(folder -> unescaped(folder.substring(start.length())));
  }

  /** Hive, Spark and DuckDB write awkward characters as %XX, but leave a plus as it is. */
  private static String unescaped(String name) {
    try {
      return URLDecoder.decode(name.replace("+", "%2B"), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException notEscaped) {
      return name;
    }
  }
}
