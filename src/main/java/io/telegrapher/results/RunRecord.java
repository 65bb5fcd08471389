package io.telegrapher.results;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.telegrapher.error.InputException;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.table.Results;
import io.telegrapher.study.Study;
import io.telegrapher.study.StudyTable;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** What a later command needs from the {@link Manifest} that an earlier one left. */
public record RunRecord(
    String studyFile,
    String studyText,
    Map<String, StudyTable> studyTables,
    Map<String, String> settings,
    Instant finished) {

  public static Optional<RunRecord> find(Results results, String command) {
    return results.manifest(command).map(file -> read(file, command));
  }

  private static RunRecord read(Location file, String command) {
    try (InputStream in = file.open()) {
      JsonNode manifest = withoutInputs(in);
      Map<String, String> settings = new HashMap<>();
      manifest.path("settings").forEachEntry((name, value) -> settings.put(name, value.asText()));
      Map<String, StudyTable> tables = new HashMap<>();
      manifest.path("study_tables").forEachEntry((key, table) -> tables.put(key, tableOf(table)));
      return new RunRecord(
          manifest.path("study_file").asText(),
          manifest.path("study").asText(),
          tables,
          settings,
          Instant.parse(manifest.path("finished").asText()));
    } catch (IOException | DateTimeParseException e) {
      throw new InputException(
          file.path(), "this is not a manifest.", "Run \"telegrapher " + command + "\" again.", e);
    }
  }

  /** The list of inputs is as long as the archive, and is never held. Today it comes last. */
  private static JsonNode withoutInputs(InputStream in) throws IOException {
    ObjectMapper json = new ObjectMapper();
    ObjectNode manifest = json.createObjectNode();
    JsonParser parser = json.createParser(in);
    parser.nextToken();
    for (String name; (name = parser.nextFieldName()) != null; ) {
      parser.nextToken();
      if (!name.equals("inputs")) {
        manifest.set(name, json.readTree(parser));
      } else if (manifest.has("study_tables")) {
        break;
      } else {
        parser.skipChildren();
      }
    }
    return manifest;
  }

  /** Whether a command's tables were made from results that {@code estimate} has since replaced. */
  public static boolean isStale(Results results, String command) {
    return find(results, command)
        .flatMap(run -> find(results, "estimate").filter(e -> e.finished.isAfter(run.finished)))
        .isPresent();
  }

  /** The study of the run that made these results, for its lines; its paths lead nowhere. */
  public static Study studyOf(Results results) {
    RunRecord run =
        find(results, "estimate")
            .or(() -> find(results, "faults"))
            .orElseThrow(
                () ->
                    new InputException(
                        results.folder().path(),
                        "there are no results here.",
                        "Run \"telegrapher estimate\" with this folder as --out first."));
    return run.study(results);
  }

  /** This run's study; its paths lead nowhere. */
  public Study study(Results results) {
    return Study.parse(studyText, studyFile, results.folder().path(), studyTables);
  }

  private static StudyTable tableOf(JsonNode table) {
    return new StudyTable(
        table.path("file").asText(),
        table
            .path("rows")
            .valueStream()
            .map(row -> row.valueStream().map(JsonNode::asText).toList())
            .toList(),
        table.path("decimal_comma").asBoolean());
  }
}
