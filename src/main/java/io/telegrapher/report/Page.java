package io.telegrapher.report;

import com.fasterxml.jackson.databind.JsonNode;
import io.telegrapher.storage.parquet.FormatVersion;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Puts the styles, the scripts and the data into one HTML file that asks the network for nothing.
 */
final class Page {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

  private Page() {}

  /** Users' text reaches the page only inside the data, which the scripts show only as text. */
  static String of(JsonNode data) {
    String scripts =
        Stream.of(
                "format",
                "widgets",
                "charts",
                "fleet",
                "tables",
                "line",
                "network",
                "diagram",
                "stations",
                "station",
                "main")
            .map(name -> resource(name + ".js"))
            .collect(Collectors.joining("\n"));
    return resource("page.html")
        .replace("{{format-version}}", String.valueOf(FormatVersion.CURRENT))
        .replace("{{styles}}", resource(UPLOT + "dist/uPlot.min.css") + resource("report.css"))
        .replace("{{uplot-licence}}", resource(UPLOT + "LICENSE"))
        .replace("{{uplot}}", resource(UPLOT + "dist/uPlot.iife.min.js"))
        .replace("{{scripts}}", scripts)
        .replace("{{data}}", data.toString().replace("<", "\\u003c"));
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
