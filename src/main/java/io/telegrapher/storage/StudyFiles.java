package io.telegrapher.storage;

import io.telegrapher.error.InputException;
import io.telegrapher.study.Setting;
import io.telegrapher.study.Study;
import io.telegrapher.study.StudyTable;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads study and rule files, and finds the files that they name. */
public final class StudyFiles {
  private static final int MOST_CHARACTERS = 4 << 20;

  private static final Pattern DOCUMENT =
      Pattern.compile(
          "(?i)(readme|licen[cs]e|notice)(\\.txt)?|.*\\.(md|pdf|html|png|ya?ml|json|log|py|ipynb|sh)|thumbs\\.db|desktop\\.ini");

  /** Indents and the gap after a key, which a copy from a web page turns into no-break spaces. */
  private static final Pattern PASTED_SPACE = Pattern.compile("(?m)^[- \u00A0]++|:\u00A0");

  private StudyFiles() {}

  /** Reads a study, with the tables that it names. */
  public static Study read(String path) {
    String text = text(path);
    String folder = Location.of(path).parent().path();
    Map<String, StudyTable> tables = new HashMap<>();
    Study.tableSections(Setting.parse(text, path))
        .forEach(
            (key, section) -> {
              String table = Study.resolve(StudyTable.pathIn(section).orElseThrow(), folder);
              tables.put(key, StudyTables.read(key, section, Location.of(table)));
            });
    return Study.parse(text, path, folder, tables);
  }

  /** The text of a study or rule file. */
  public static String text(String path) {
    Location file = Location.of(path);
    if (file.entry().filter(entry -> !entry.isFolder()).isEmpty()) {
      throw new InputException(path, "there is no such file.", "Give the path of a YAML file.");
    }
    char[] text = new char[MOST_CHARACTERS + 1];
    int length = 0;
    try (Reader in = TextFiles.open(file, null)) {
      for (int read;
          length < text.length && (read = in.read(text, length, text.length - length)) > 0; ) {
        length += read;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(path + ": cannot read: " + e.getMessage(), e);
    }
    if (length > MOST_CHARACTERS) {
      throw new InputException(
          path, "the file is over " + (MOST_CHARACTERS >> 20) + " MiB.", "Split it into several.");
    }
    return PASTED_SPACE
        .matcher(decoded(new String(text, 0, length), path))
        .replaceAll(found -> found.group().replace('\u00A0', ' '));
  }

  /** The files that a source's {@code path} stands for; at least one. */
  public static List<FileEntry> find(Study study, Setting path) {
    Location pattern = Location.of(study.resolve(path));
    // The study's own tables may lie among the data.
    List<Location> tables =
        study.tables().isEmpty()
            ? List.of()
            : Study.tableSections(Setting.parse(study.text(), study.file())).values().stream()
                .flatMap(section -> StudyTable.pathIn(section).stream())
                .map(table -> Location.of(study.resolve(table)))
                .toList();
    List<FileEntry> files =
        dataAt(pattern).stream().filter(file -> !tables.contains(file.location())).toList();
    if (files.isEmpty()) {
      throw path.error(
          "no file is at " + pattern + ".",
          "Name a file, folder or glob; a relative path starts at the study file.");
    }
    return files;
  }

  /** The files at a path, without the notes, studies and scripts that people keep beside data. */
  public static List<FileEntry> dataAt(Location pattern) {
    return FileSearch.find(pattern).stream()
        .filter(
            file ->
                file.location().equals(pattern)
                    || !DOCUMENT.matcher(file.location().name()).matches())
        .toList();
  }

  /** A stray byte of a legacy code page does no harm in a comment. */
  private static String decoded(String text, String path) {
    Iterator<String> lines = text.lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      String line = " " + lines.next();
      int undecoded = line.indexOf(TextFiles.UNDECODED);
      if (undecoded >= 0 && line.lastIndexOf(" #", undecoded) < 0) {
        throw new InputException(
            path + ":" + number,
            "the line holds bytes that are not UTF-8.",
            "Save the file as UTF-8.");
      }
    }
    return text;
  }
}
