package io.telegrapher.pmu.io.archive;

import io.telegrapher.storage.FileEntry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one file of the archive.
 *
 * @param damage what is wrong with a file that was skipped
 */
public record SurveyedFile(
    FileEntry file, Access access, List<TerminalExtent> extents, @Nullable String damage) {

  /** How a file's frames are reached. */
  public enum Access {
    /** Its footer says which rows hold a terminal's day, and they are read where they are. */
    DIRECT,
    /** It is read through once and sorted into temporary runs. */
    SORTED,
    /** It is damaged and left out. */
    SKIPPED
  }

  public static SurveyedFile of(FileEntry file, Access access, List<TerminalExtent> pieces) {
    return new SurveyedFile(file, access, TerminalExtent.sum(pieces.stream()), null);
  }

  /** Of which nothing is known until it has been sorted. */
  public static SurveyedFile unknown(FileEntry file) {
    return new SurveyedFile(file, Access.SORTED, List.of(), null);
  }

  public static SurveyedFile skipped(FileEntry file, String damage) {
    return new SurveyedFile(file, Access.SKIPPED, List.of(), damage);
  }

  public SurveyedFile toBeSorted() {
    return new SurveyedFile(file, Access.SORTED, extents, null);
  }
}
