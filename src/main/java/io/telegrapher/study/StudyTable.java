package io.telegrapher.study;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/**
 * The cells of a CSV file or a worksheet that stands for a study's lines or terminals.
 *
 * @param file its name, for messages
 * @param rows from the file's first on, blank ones included, so that each keeps its number
 * @param hasDecimalComma whether a cell such as {@code 97,3} is a number
 */
public record StudyTable(String file, List<List<String>> rows, boolean hasDecimalComma)
    implements Serializable {

  /** The path in a section that names a table. A terminal may be called path, but is a mapping. */
  public static Optional<Setting> pathIn(Setting section) {
    Optional<Setting> path = section.isMapping() ? section.find("path") : Optional.of(section);
    return path.filter(value -> !value.isMapping() && !value.isList());
  }
}
