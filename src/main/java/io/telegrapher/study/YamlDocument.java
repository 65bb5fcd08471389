package io.telegrapher.study;

import io.telegrapher.error.InputException;
import java.util.List;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** Turns YAML into a tree of nodes, within limits that keep a runaway file from filling memory. */
final class YamlDocument {
  private static final int MOST_CHARACTERS = 4 << 20;
  private static final int DEEPEST_NESTING = 32;
  private static final int MOST_VALUES = 500_000;

  private final String file;
  private int values;

  private YamlDocument(String file) {
    this.file = file;
  }

  static Node compose(String text, String file) {
    LoadSettings settings =
        LoadSettings.builder()
            .setSchema(new CoreSchema())
            .setCodePointLimit(MOST_CHARACTERS)
            .setMaxAliasesForCollections(MOST_VALUES)
            .build();
    try {
      new YamlDocument(file).checkAsWritten(new Parse(settings).parseString(text));
      Node root =
          new Compose(settings)
              .composeString(text)
              .orElseThrow(() -> new InputException(file, "the file is empty.", "Fill it in."));
      new YamlDocument(file).checkWithAliasesExpanded(root, 1);
      return root;
    } catch (MarkedYamlEngineException e) {
      String line = e.getProblemMark().map(mark -> ":" + (mark.getLine() + 1)).orElse("");
      throw new InputException(
          file + line,
          "this is not valid YAML: " + e.getProblem() + ".",
          "Indent with spaces, close every bracket, and quote values that hold : or #.",
          e);
    } catch (YamlEngineException e) {
      throw new InputException(file, String.valueOf(e.getMessage()), "Correct the YAML.", e);
    }
  }

  /** A list or mapping in a table's cell, which is the place of all that is in it. */
  static Node composeCell(String text, String place) {
    return placed(compose(text, place), place);
  }

  private static Node placed(Node node, String place) {
    children(node).forEach(child -> placed(child, place));
    return Setting.placedAt(place, node);
  }

  /** Comes before composing, which recurses and holds every value. */
  private void checkAsWritten(Iterable<Event> events) {
    int depth = 0;
    for (Event event : events) {
      if (event instanceof CollectionEndEvent) {
        depth--;
      } else {
        depth += event instanceof CollectionStartEvent ? 1 : 0;
        count(depth);
      }
    }
  }

  private void checkWithAliasesExpanded(Node node, int depth) {
    count(depth);
    children(node).forEach(child -> checkWithAliasesExpanded(child, depth + 1));
  }

  private static List<Node> children(Node node) {
    if (node instanceof MappingNode mapping) {
      return mapping.getValue().stream()
          .flatMap(entry -> Stream.of(entry.getKeyNode(), entry.getValueNode()))
          .toList();
    }
    return node instanceof SequenceNode sequence ? sequence.getValue() : List.of();
  }

  private void count(int depth) {
    if (depth > DEEPEST_NESTING) {
      throw new InputException(
          file,
          "values are nested more than " + DEEPEST_NESTING + " deep.",
          "Look for an unclosed bracket, or an alias that refers to itself.");
    }
    if (++values > MOST_VALUES) {
      throw new InputException(
          file, "the file holds more than " + MOST_VALUES + " values.", "Split it into several.");
    }
  }
}
