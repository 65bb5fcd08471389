package io.telegrapher.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import io.telegrapher.error.InputException;
import io.telegrapher.faults.io.RecordDescription;
import io.telegrapher.faults.io.RecordFiles;
import io.telegrapher.pmu.io.survey.FileSummary;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.input.PhasorRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "inspect", description = "Says what a Parquet, CSV, .xlsx or COMTRADE file holds.")
final class InspectCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      description = "A file of PMU frames, a relay record or any table.")
  private String path;

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
  private Format format = Format.TEXT;

  @Mixin private PmuKeys keys;
  @Mixin private Terminal terminal;

  enum Format {
    TEXT,
    JSON
  }

  @Override
  public Integer call() throws IOException {
    Location location = Location.of(path);
    FileEntry file =
        location
            .entry()
            .orElseThrow(
                () -> new InputException(path, "there is no such file.", "Check the path."));
    if (file.isFolder()) {
      throw new InputException(
          path,
          "this is a folder.",
          "Name one file, or draft a study of them all with \"telegrapher init\".");
    }
    boolean isRecord = RecordFiles.isComtrade(location);
    Optional<FileSummary> frames =
        isRecord
            ? Optional.of(PhasorRecord.headerOf(location))
                .filter(PhasorRecord::isOne)
                .flatMap(Location::entry)
                .map(this::summary)
            : Optional.of(summary(file));
    if (format == Format.JSON) {
      ObjectMapper json =
          new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);
      Object content =
          isRecord ? withTerminals(RecordDescription.of(location), frames) : frames.orElseThrow();
      terminal.out().println(json.writerWithDefaultPrettyPrinter().writeValueAsString(content));
    } else {
      List<String> lines = new ArrayList<>(isRecord ? RecordDescription.text(location) : List.of());
      frames.map(FileSummaryText::lines).ifPresent(lines::addAll);
      lines.stream().map(TextTable::text).forEach(terminal.out()::println);
    }
    return ExitCode.OK;
  }

  private static Map<String, @Nullable Object> withTerminals(
      Map<String, @Nullable Object> record, Optional<FileSummary> frames) {
    Map<String, @Nullable Object> all = new LinkedHashMap<>(record);
    frames.ifPresent(summary -> all.put("terminals", summary.terminals()));
    return all;
  }

  private FileSummary summary(FileEntry file) {
    return keys.read(given -> FileSummary.of(file, given));
  }
}
