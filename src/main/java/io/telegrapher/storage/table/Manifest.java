package io.telegrapher.storage.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.parquet.FormatVersion;
import io.telegrapher.study.Study;
import io.telegrapher.study.StudyTable;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * What a run did, kept as {@code manifests/<command>.json} beside its tables.
 *
 * @param settings the options in force, by their names on the command line
 */
public record Manifest(
    String command,
    Study study,
    Map<String, String> settings,
    List<FileEntry> inputs,
    Map<String, Long> counts) {
  static final String FOLDER = "manifests";

  /** The release that is running. */
  public static String productVersion() {
    return Objects.requireNonNullElse(
        Manifest.class.getPackage().getImplementationVersion(), "development");
  }

  static String fileName(String command) {
    return command + ".json";
  }

  void writeUnder(Location results) {
    results.child(FOLDER).child(fileName(command)).write(this::writeTo);
  }

  private void writeTo(OutputStream out) throws IOException {
    JsonGenerator json = new JsonFactory().createGenerator(out).useDefaultPrettyPrinter();
    json.writeStartObject();
    json.writeNumberField("format_version", FormatVersion.CURRENT);
    json.writeStringField("version", productVersion());
    json.writeStringField("command", command);
    json.writeStringField("finished", Instant.now().toString());
    writeMap(json, "settings", settings);
    writeMap(json, "counts", counts);
    json.writeStringField("study_file", study.file());
    json.writeStringField("study", study.text());
    writeStudyTables(json);
    json.writeArrayFieldStart("inputs");
    for (FileEntry input : inputs) {
      json.writeStartObject();
      json.writeStringField("path", input.location().path());
      json.writeNumberField("bytes", input.bytes());
      json.writeStringField("modified", Instant.ofEpochMilli(input.modifiedMillis()).toString());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
    json.flush();
  }

  private void writeStudyTables(JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("study_tables");
    for (Map.Entry<String, StudyTable> table : new TreeMap<>(study.tables()).entrySet()) {
      json.writeObjectFieldStart(table.getKey());
      json.writeStringField("file", table.getValue().file());
      json.writeBooleanField("decimal_comma", table.getValue().hasDecimalComma());
      json.writeArrayFieldStart("rows");
      for (List<String> row : table.getValue().rows()) {
        json.writeArray(row.toArray(String[]::new), 0, row.size());
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private static void writeMap(JsonGenerator json, String name, Map<String, ?> map)
      throws IOException {
    json.writeObjectFieldStart(name);
    for (Map.Entry<String, ?> entry : new TreeMap<>(map).entrySet()) {
      json.writeObjectField(entry.getKey(), entry.getValue());
    }
    json.writeEndObject();
  }
}
