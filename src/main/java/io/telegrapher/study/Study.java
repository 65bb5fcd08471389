package io.telegrapher.study;

import io.telegrapher.error.InputException;
import io.telegrapher.error.Spelling;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A study file. The lines are validated at once; a source such as {@code pmu} is validated by the
 * command that reads it. A study travels to Flink's workers as its text and the cells of its
 * tables.
 */
public final class Study implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Pattern ABSOLUTE = Pattern.compile("/.*|[A-Za-z][A-Za-z0-9+.-]*:[/\\\\].*");

  private final Source source;
  private final transient Setting root;
  private final transient Switchyards terminals;
  private final transient Map<String, LineSpec> lines = new LinkedHashMap<>();

  private record Source(String text, String file, String folder, Map<String, StudyTable> tables)
      implements Serializable {
    private Object readResolve() {
      return new Study(this);
    }
  }

  private Study(Source source) {
    this.source = source;
    root =
        withTables(Setting.parse(source.text(), source.file()), source.tables())
            .keys("pmu", "faults", "weather", "sweeps", "terminals", "lines");
    terminals = new Switchyards(Terminals.of(root));
    for (Setting item : root.get("lines").list()) {
      LineSpec line = LineSpec.of(item, terminals);
      terminals.requireApart(line);
      if (lines.put(line.id(), line) != null) {
        throw item.error("two lines have the id \"" + line.id() + "\".", "Rename one of them.");
      }
    }
    if (lines.isEmpty()) {
      throw root.get("lines").error("the study has no lines.", "Describe at least one.");
    }
  }

  /**
   * Validates a study's text.
   *
   * @param file the file's name, for messages
   * @param folder the absolute path or URI at which relative paths start
   */
  public static Study parse(String text, String file, String folder) {
    return parse(text, file, folder, Map.of());
  }

  /** Likewise, with the tables that stand for {@code lines} or {@code terminals}, by those keys. */
  public static Study parse(
      String text, String file, String folder, Map<String, StudyTable> tables) {
    return new Study(new Source(text, file, folder, Map.copyOf(tables)));
  }

  /** The sections of a study that name a table in place of their content, by key. */
  public static Map<String, Setting> tableSections(Setting root) {
    Map<String, Setting> sections = new LinkedHashMap<>();
    for (String key : List.of("terminals", "lines")) {
      root.find(key)
          .filter(section -> StudyTable.pathIn(section).isPresent())
          .ifPresent(section -> sections.put(key, section));
    }
    return sections;
  }

  private static Setting withTables(Setting written, Map<String, StudyTable> tables) {
    Setting root = written;
    for (Map.Entry<String, Setting> section : tableSections(written).entrySet()) {
      String key = section.getKey();
      StudyTable table = tables.get(key);
      if (table == null) {
        throw section
            .getValue()
            .error(key + " names a table that is not at hand.", "Give the study's file.");
      }
      TableNodes nodes = new TableNodes(table);
      root = root.with(key, key.equals("lines") ? nodes.lines() : nodes.terminals());
    }
    return root;
  }

  public Map<String, StudyTable> tables() {
    return source.tables();
  }

  public String text() {
    return source.text();
  }

  public String file() {
    return source.file();
  }

  /** The whole file, from which each source reads its own section. */
  public Setting root() {
    return root;
  }

  public List<LineSpec> lines() {
    return List.copyOf(lines.values());
  }

  public LineSpec line(String id) {
    LineSpec line = lines.get(id);
    if (line == null) {
      throw new InputException(
          file(), "there is no line \"" + id + "\".", Spelling.suggest(id, lines.keySet()));
    }
    return line;
  }

  /** A terminal as declared; one that is not is read from the archive under its own name. */
  public TerminalSpec terminal(String name) {
    return terminals.terminal(name);
  }

  /** The station that the study puts a terminal in. */
  public Optional<String> stationOf(String terminal) {
    return terminal(terminal).station();
  }

  /** The absolute path, glob or URI that a path in this study stands for. */
  public String resolve(Setting path) {
    return resolve(path, source.folder());
  }

  /** Likewise for a study in this folder. */
  public static String resolve(Setting path, String folder) {
    return ABSOLUTE.matcher(path.text()).matches() ? path.text() : folder + "/" + path.text();
  }

  private Object writeReplace() {
    return source;
  }
}
