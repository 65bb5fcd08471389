package io.telegrapher.study;

import io.telegrapher.error.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/** Turns a table of lines or terminals into the nodes that the same keys in YAML would give. */
final class TableNodes {
  private static final List<String> NAME_COLUMNS = List.of("name", "terminal", "id");

  /** Their cells are text as it stands, whatever it looks like. */
  private static final Pattern TEXT_COLUMN =
      Pattern.compile(
          "(.*\\.)?(id|name|terminal|sending|receiving|station|bus|voltages-from|device|files|circuit)|(columns|channels)\\..*");

  private static final Set<String> LIST_COLUMNS = Set.of("currents-from", "reversed");
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?\\d+,\\d+([eE][-+]?\\d+)?");
  private static final Pattern ITEM_NUMBER = Pattern.compile("\\d{1,4}");
  private static final int DEEPEST_KEY = 8;

  private final StudyTable table;
  private final List<String> headings;
  private final int headerRow;

  /** One filled cell, with what is left of its column's key. */
  private record Cell(List<String> key, String place, Node value) {
    Cell inner() {
      return new Cell(key.subList(1, key.size()), place, value);
    }
  }

  TableNodes(StudyTable table) {
    this.table = table;
    headerRow =
        filledRows(0)
            .findFirst()
            .orElseThrow(
                () -> new InputException(table.file(), "the table is empty.", "Fill it in."));
    headings = table.rows().get(headerRow);
  }

  /** A list with a mapping for each row. */
  Node lines() {
    List<Node> lines =
        filledRows(headerRow + 1).mapToObj(row -> tree(cells(row), place(row))).toList();
    return Setting.placedAt(table.file(), new SequenceNode(Tag.SEQ, lines, FlowStyle.AUTO));
  }

  /** A mapping from each row's name to its other cells. */
  Node terminals() {
    List<String> nameKey =
        NAME_COLUMNS.stream()
            .map(List::of)
            .filter(key -> headings.stream().anyMatch(heading -> keyOf(heading).equals(key)))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        place(headerRow),
                        "no column names the terminals.",
                        "Head that column with name, terminal or id."));
    List<NodeTuple> terminals = new ArrayList<>();
    for (int row : filledRows(headerRow + 1).toArray()) {
      List<Cell> cells = cells(row);
      List<Cell> names = cells.stream().filter(cell -> cell.key.equals(nameKey)).toList();
      if (names.size() != 1) {
        throw new InputException(
            place(row),
            "the row must have one " + nameKey.get(0) + ".",
            "Fill it in, or remove the row.");
      }
      cells.removeAll(names);
      terminals.add(
          new NodeTuple(Setting.placedAt(place(row), names.get(0).value), tree(cells, place(row))));
    }
    return Setting.placedAt(table.file(), new MappingNode(Tag.MAP, terminals, FlowStyle.AUTO));
  }

  /** A row whose only cell starts with # is a note. */
  private IntStream filledRows(int from) {
    return IntStream.range(from, table.rows().size())
        .filter(
            row -> {
              List<String> filled =
                  table.rows().get(row).stream().filter(c -> !c.isEmpty()).toList();
              return filled.size() > 1 || (filled.size() == 1 && !filled.get(0).startsWith("#"));
            });
  }

  private List<Cell> cells(int row) {
    List<String> texts = table.rows().get(row);
    List<Cell> cells = new ArrayList<>();
    for (int column = 0; column < texts.size(); column++) {
      String heading = column < headings.size() ? headings.get(column) : "";
      if (texts.get(column).isEmpty() || heading.startsWith("#")) {
        continue;
      }
      if (heading.isEmpty()) {
        throw new InputException(
            place(row) + ", column " + (column + 1),
            "\"" + texts.get(column) + "\" is in a column with no heading.",
            "Head the column with its key, or quote a cell that holds the separator.");
      }
      String place = place(row) + ", column \"" + heading + "\"";
      List<String> key = keyOf(heading);
      cells.add(new Cell(key, place, value(String.join(".", key), texts.get(column), place)));
    }
    return cells;
  }

  /** Letter case does not matter, nor spaces and underscores for hyphens, but in signals' names. */
  private static List<String> keyOf(String heading) {
    String lower = heading.toLowerCase(Locale.ROOT);
    return List.of(
        (lower.startsWith("columns.") ? lower : lower.replaceAll("[ _]", "-"))
            .split("\\.", DEEPEST_KEY));
  }

  private Node value(String column, String text, String place) {
    if (TEXT_COLUMN.matcher(column).matches()) {
      return scalar(text, place);
    }
    if (text.startsWith("[") || text.startsWith("{")) {
      return YamlDocument.composeCell(text, place);
    }
    if (LIST_COLUMNS.contains(column)) {
      List<Node> items =
          Stream.of(text.split("[,;\n]", -1)).map(item -> scalar(item.strip(), place)).toList();
      return Setting.placedAt(place, new SequenceNode(Tag.SEQ, items, FlowStyle.AUTO));
    }
    boolean hasComma = table.hasDecimalComma() && DECIMAL_COMMA.matcher(text).matches();
    return scalar(hasComma ? text.replace(',', '.') : text, place);
  }

  /** The cells by the first word of their keys: a list if all those are numbers, else a mapping. */
  private static Node tree(List<Cell> cells, String place) {
    Map<String, List<Cell>> byWord =
        cells.stream()
            .collect(
                Collectors.groupingBy(
                    cell -> cell.key.get(0),
                    LinkedHashMap::new,
                    Collectors.mapping(Cell::inner, Collectors.toList())));
    if (!cells.isEmpty() && byWord.keySet().stream().allMatch(ITEM_NUMBER.asMatchPredicate())) {
      List<Node> items =
          byWord.entrySet().stream()
              .sorted(Comparator.comparingInt(item -> Integer.parseInt(item.getKey())))
              .map(item -> branch(item.getKey(), item.getValue()))
              .toList();
      return Setting.placedAt(place, new SequenceNode(Tag.SEQ, items, FlowStyle.AUTO));
    }
    List<NodeTuple> entries = new ArrayList<>();
    byWord.forEach(
        (word, own) ->
            entries.add(new NodeTuple(scalar(word, own.get(0).place), branch(word, own))));
    return Setting.placedAt(place, new MappingNode(Tag.MAP, entries, FlowStyle.AUTO));
  }

  private static Node branch(String word, List<Cell> cells) {
    if (cells.stream().noneMatch(cell -> cell.key.isEmpty())) {
      return tree(cells, cells.get(0).place);
    }
    if (cells.size() > 1) {
      throw new InputException(
          cells.get(1).place, "\"" + word + "\" is given in two columns.", "Clear one of the two.");
    }
    return cells.get(0).value;
  }

  private static Node scalar(String text, String place) {
    return Setting.placedAt(place, new ScalarNode(Tag.STR, text, ScalarStyle.PLAIN));
  }

  private String place(int row) {
    return table.file() + ":" + (row + 1);
  }
}
