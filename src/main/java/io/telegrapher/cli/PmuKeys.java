package io.telegrapher.cli;

import io.telegrapher.error.InputException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A mixin for the commands that read PMU files without a study. */
final class PmuKeys {
  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "A key of a study's pmu section, such as date-order=dmy; may be repeated.")
  private Map<String, String> keys = new LinkedHashMap<>();

  @Mixin private Terminal terminal;

  /** Reads with the keys, and says how to give one before a message that asks for it. */
  <T> T read(Function<Map<String, String>, T> reading) {
    try {
      return reading.apply(keys);
    } catch (InputException e) {
      if (String.valueOf(e.getMessage()).contains(" pmu.")) {
        terminal.say("With no study, give a setting pmu.KEY: VALUE as --set KEY=VALUE.");
      }
      throw e;
    }
  }
}
