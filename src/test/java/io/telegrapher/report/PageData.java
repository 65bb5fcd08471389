package io.telegrapher.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.telegrapher.cli.Run;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** The data in a report, as its scripts read them. */
final class PageData {
  private static final Pattern DATA = Pattern.compile("type=\"application/json\">(.*?)</script>");

  private PageData() {}

  /** Writes the report of a folder that holds its study. */
  static JsonNode of(Path folder) throws IOException {
    Run run = Run.telegrapher("report", folder.resolve("study.yaml"), "--out", folder).succeeded();
    Matcher data = DATA.matcher(Files.readString(Path.of(run.out().strip())));
    assertThat(data.find()).isTrue();
    return new ObjectMapper().readTree(data.group(1));
  }

  static JsonNode detail(JsonNode line) throws IOException {
    byte[] packed = Base64.getDecoder().decode(line.get("detail").asText());
    return new ObjectMapper().readTree(new GZIPInputStream(new ByteArrayInputStream(packed)));
  }
}
