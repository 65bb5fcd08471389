package io.telegrapher.lake;

import io.telegrapher.error.InputException;
import io.telegrapher.study.Setting;
import io.telegrapher.study.Study;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Reads study and rule files, and finds the files that they name. */
public final class StudyFiles {
  private static final int MOST_BYTES = 4 << 20;

  private StudyFiles() {}

  public static Study read(String path) {
    return Study.parse(text(path), path, Location.of(path).parent().path());
  }

  /** The text of a study or rule file. */
  public static String text(String path) {
    Location file = Location.of(path);
    if (file.entry().filter(entry -> !entry.isFolder()).isEmpty()) {
      throw new InputException(path, "there is no such file.", "Give the path of a YAML file.");
    }
    byte[] bytes = file.readUpTo(MOST_BYTES + 1);
    if (bytes.length > MOST_BYTES) {
      throw new InputException(
          path, "the file is over " + (MOST_BYTES >> 20) + " MiB.", "Split it into several.");
    }
    return new String(bytes, StandardCharsets.UTF_8);
  }

  /** The files that a source's {@code path} stands for; at least one. */
  public static List<FileEntry> find(Study study, Setting path) {
    Location pattern = Location.of(study.resolve(path));
    List<FileEntry> files = FileSearch.find(pattern);
    if (files.isEmpty()) {
      throw path.error(
          "no file is at " + pattern + ".",
          "Name a file, folder or glob; a relative path starts at the study file.");
    }
    return files;
  }
}
