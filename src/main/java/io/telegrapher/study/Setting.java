package io.telegrapher.study;

import io.telegrapher.error.InputException;
import io.telegrapher.error.Labels;
import io.telegrapher.error.Spelling;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/**
 * A value in a study or rule file that knows its place, so that every complaint can name it. It
 * also knows whether it has been used: reading it counts as using it, except through {@link
 * #ahead}.
 */
public final class Setting {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

  private static final String PLACE = "place";

  private final String file;
  private final String name;
  private final Node placed;
  private final Node node;

  /** The document's single values that have been used; null if reading this one does not count. */
  private final @Nullable Set<Node> used;

  private Setting(String file, String name, Node placed, Node node, @Nullable Set<Node> used) {
    this.used = used;
    this.file = file;
    this.name = name;
    this.placed = placed;
    this.node = node;
  }

  /** The top of a YAML or JSON document; the file's name is for messages. */
  public static Setting parse(String text, String file) {
    Node root = YamlDocument.compose(text, file);
    return new Setting(file, "the file", root, root, ConcurrentHashMap.newKeySet());
  }

  /** Gives a node that is not from the document a place of its own. */
  static Node placedAt(String place, Node node) {
    node.setProperty(PLACE, place);
    return node;
  }

  /** This mapping with another value for one of its keys. */
  Setting with(String key, Node value) {
    List<NodeTuple> entries =
        ((MappingNode) node)
            .getValue().stream()
                .map(
                    entry ->
                        entry.getKeyNode() instanceof ScalarNode written
                                && written.getValue().equals(key)
                            ? new NodeTuple(written, value)
                            : entry)
                .toList();
    return new Setting(file, name, placed, new MappingNode(Tag.MAP, entries, FlowStyle.AUTO), used);
  }

  /** The file and line, as in {@code study.yaml:14}, or a table's row and column. */
  public String place() {
    if (placed.getProperty(PLACE) instanceof String place) {
      return place;
    }
    return file + ":" + (placed.getStartMark().map(Mark::getLine).orElse(0) + 1);
  }

  public InputException error(String cause, String remedy) {
    return new InputException(place(), cause, remedy);
  }

  /**
   * This setting for reading before it is known to apply to anything. Whoever applies it calls
   * {@link #use}, or else the user hears that it had no effect.
   */
  public Setting ahead() {
    return new Setting(file, name, placed, node, null);
  }

  /** Notes that all of this setting has had its effect. */
  public void use() {
    singleValues().forEach(Setting::text);
  }

  /** The largest parts of this setting that are wholly unused, by their keys from this path on. */
  public Map<String, Setting> unused(String path) {
    Map<String, Setting> unused = new LinkedHashMap<>();
    if (singleValues().noneMatch(value -> used == null || used.contains(value.node))) {
      singleValues().limit(1).forEach(any -> unused.put(path, this));
    } else if (isMapping()) {
      entries().forEach((key, value) -> unused.putAll(value.unused(path + "." + key)));
    } else if (isList()) {
      List<Setting> items = list();
      for (int k = 0; k < items.size(); k++) {
        unused.putAll(items.get(k).unused("%s (item %s)".formatted(path, k + 1)));
      }
    }
    return unused;
  }

  private Stream<Setting> singleValues() {
    if (isMapping() || isList()) {
      return (isList() ? list() : entries().values()).stream().flatMap(Setting::singleValues);
    }
    return isBlank() ? Stream.empty() : Stream.of(this);
  }

  /** Refuses any key of this mapping that is not among the given ones. */
  public Setting keys(String... allowed) {
    List<String> known = List.of(allowed);
    entries()
        .forEach(
            (key, value) -> {
              if (!known.contains(key)) {
                throw value.error(
                    "unknown key \"" + key + "\" in " + name + ".", Spelling.suggest(key, known));
              }
            });
    return this;
  }

  /** The value of a key, unless the key is absent or left blank. */
  public Optional<Setting> find(String key) {
    return Optional.ofNullable(entries().get(key)).filter(value -> !value.isBlank());
  }

  public Setting get(String key) {
    return find(key)
        .orElseThrow(() -> error(name + " has no \"" + key + "\".", "Add " + key + ": ..."));
  }

  /** This mapping's values by key, in the order written. */
  public Map<String, Setting> entries() {
    if (!(node instanceof MappingNode mapping)) {
      throw error(name + " must hold keys and values.", "Write it as key: value pairs.");
    }
    Map<String, Setting> entries = new LinkedHashMap<>();
    for (NodeTuple entry : mapping.getValue()) {
      String key = new Setting(file, "a key", entry.getKeyNode(), entry.getKeyNode(), null).text();
      Setting value = new Setting(file, key, entry.getKeyNode(), entry.getValueNode(), used);
      if (entries.put(key, value) != null) {
        throw value.error("\"" + key + "\" is given twice.", "Remove one of the two.");
      }
    }
    return entries;
  }

  public List<Setting> list() {
    if (!(node instanceof SequenceNode sequence)) {
      throw error(name + " must be a list.", "Start each item with \"- \", or write [a, b].");
    }
    return sequence.getValue().stream()
        .map(item -> new Setting(file, "an item of " + name, item, item, used))
        .toList();
  }

  public boolean isMapping() {
    return node instanceof MappingNode;
  }

  public boolean isList() {
    return node instanceof SequenceNode;
  }

  public String text() {
    if (!(node instanceof ScalarNode scalar)) {
      throw error(name + " must be a single value.", "Remove the list or keys under it.");
    }
    if (used != null) {
      used.add(node);
    }
    return scalar.getValue();
  }

  public double number() {
    if (!NUMBER.matcher(text()).matches() || !Double.isFinite(Double.parseDouble(text()))) {
      throw invalid("a number", "Write it with a decimal point and no unit, as in 97.3.");
    }
    return Double.parseDouble(text());
  }

  public double number(double least, double most) {
    if (number() < least || number() > most) {
      throw invalid("between " + least + " and " + most, "Check its unit.");
    }
    return number();
  }

  public double positive() {
    if (number() <= 0) {
      throw invalid("above zero", "Correct it.");
    }
    return number();
  }

  public int integer(int least, int most) {
    if (number() != Math.rint(number()) || number() < least || number() > most) {
      throw invalid("a whole number from " + least + " to " + most, "Correct it.");
    }
    return (int) number();
  }

  public boolean isTrue() {
    if (!text().equalsIgnoreCase("true") && !text().equalsIgnoreCase("false")) {
      throw invalid("true or false", "Write one of those.");
    }
    return Boolean.parseBoolean(text());
  }

  public <E extends Enum<?>> E choice(Class<E> type) {
    return Labels.find(type, text())
        .orElseThrow(() -> invalid("a known choice", Spelling.suggest(text(), Labels.all(type))));
  }

  public Duration duration() {
    return converted(TimeText::duration);
  }

  public Instant time() {
    return converted(TimeText::instant);
  }

  /** A square matrix, written as a list of rows. */
  public double[][] matrix(int size) {
    if (list().size() != size || list().stream().anyMatch(row -> row.list().size() != size)) {
      throw error(
          name + " must have " + size + " rows of " + size + " numbers.",
          "Write the full matrix as a list of rows.");
    }
    return list().stream()
        .map(row -> row.list().stream().mapToDouble(Setting::number).toArray())
        .toArray(double[][]::new);
  }

  /** The content without comments, layout or key order: equal for settings that mean the same. */
  public String canonical() {
    if (isMapping()) {
      Map<String, String> sorted = new TreeMap<>();
      entries().forEach((key, value) -> sorted.put(key, value.canonical()));
      return sorted.toString();
    }
    return isList()
        ? list().stream().map(Setting::canonical).toList().toString()
        : text().length() + ":" + text();
  }

  private boolean isBlank() {
    return node.getTag().equals(Tag.NULL);
  }

  private <T> T converted(Function<String, T> conversion) {
    try {
      return conversion.apply(text());
    } catch (IllegalArgumentException e) {
      throw error(name + " cannot be \"" + text() + "\".", String.valueOf(e.getMessage()));
    }
  }

  private InputException invalid(String expected, String remedy) {
    return error(name + " must be " + expected + ", but is \"" + text() + "\".", remedy);
  }
}
