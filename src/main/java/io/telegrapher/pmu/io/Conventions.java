package io.telegrapher.pmu.io;

import io.telegrapher.storage.input.Columns;
import io.telegrapher.storage.input.Heading;
import io.telegrapher.study.Setting;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The vendors' tables in {@code conventions.yaml} that apply to a file. */
final class Conventions {
  private static final List<Vendor> VENDORS = load();

  private static final Pattern POINT_ID = Pattern.compile("^\\[(\\w+:)?\\d+] ");

  private final List<Vendor> vendors;

  private record Vendor(
      Optional<Pattern> needs,
      List<SignalPattern> signals,
      Optional<String> terminal,
      Optional<Pattern> files) {}

  Conventions(Columns columns) {
    vendors =
        VENDORS.stream()
            .filter(
                vendor ->
                    vendor.needs.isEmpty()
                        || columns.headings().stream()
                            .flatMap(heading -> heading.parts().stream())
                            .anyMatch(vendor.needs.get().asMatchPredicate()))
            .toList();
  }

  Optional<SignalName> signal(Heading written) {
    Heading heading =
        new Heading(
            written.parts().stream().map(part -> POINT_ID.matcher(part).replaceFirst("")).toList());
    return vendors.stream()
        .flatMap(vendor -> vendor.signals.stream())
        .flatMap(pattern -> pattern.match(heading).stream())
        .findFirst();
  }

  /** What the vendors call the column, or the folder, that says whose rows these are. */
  List<String> terminalKeys() {
    return vendors.stream().flatMap(vendor -> vendor.terminal.stream()).toList();
  }

  /** The part of a file's name that stays the same from one export of a device to the next. */
  static String deviceOfFile(String stem) {
    return VENDORS.stream()
        .flatMap(vendor -> vendor.files.stream())
        .map(pattern -> pattern.matcher(stem))
        .filter(Matcher::matches)
        .map(found -> found.group("terminal").replace(',', '-'))
        .findFirst()
        .orElse(stem);
  }

  private static List<Vendor> load() {
    try (InputStream in =
        Objects.requireNonNull(Conventions.class.getResourceAsStream("conventions.yaml"))) {
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      return Setting.parse(text, "conventions.yaml").entries().values().stream()
          .map(Conventions::vendor)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Vendor vendor(Setting table) {
    table.keys("needs", "signals", "words", "terminal", "files");
    Map<String, String> words = texts(table, "words");
    Function<String, Optional<Pattern>> pattern =
        key ->
            table.find(key).map(regex -> Pattern.compile(regex.text(), Pattern.CASE_INSENSITIVE));
    return new Vendor(
        pattern.apply("needs"),
        texts(table, "signals").entrySet().stream()
            .map(row -> SignalPattern.of(row.getKey(), row.getValue(), words))
            .toList(),
        table.find("terminal").map(Setting::text),
        pattern.apply("files"));
  }

  private static Map<String, String> texts(Setting table, String key) {
    Map<String, String> texts = new LinkedHashMap<>();
    table
        .find(key)
        .ifPresent(rows -> rows.entries().forEach((name, value) -> texts.put(name, value.text())));
    return texts;
  }
}
