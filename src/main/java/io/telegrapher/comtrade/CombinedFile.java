package io.telegrapher.comtrade;

import io.telegrapher.error.InputException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The sections of a CFF file. Each starts with a line such as {@code --- file type: CFG ---}. */
final class CombinedFile {
  private static final Pattern HEADING =
      Pattern.compile(
          "(?i)--- ?file type: {0,9}(CFG|INF|HDR|DAT)[ a-z0-9]{0,20}(?:: {0,9}(\\d{1,18}))?"
              + " {0,9}---[ \\t]{0,99}(?:\\r\\n?|\\n)");

  private final byte[] bytes;
  private final String text;
  private final String file;

  CombinedFile(byte[] bytes, String file) {
    this.bytes = bytes;
    text = new String(bytes, StandardCharsets.ISO_8859_1);
    this.file = file;
  }

  /** A section runs for the bytes that its heading counts, or else to the next heading. */
  byte[] section(String type) {
    Matcher heading = HEADING.matcher(text);
    while (heading.find()) {
      if (heading.group(1).equalsIgnoreCase(type)) {
        int start = heading.end();
        if (heading.group(2) != null) {
          long end = Math.min(bytes.length, start + Long.parseLong(heading.group(2)));
          return Arrays.copyOfRange(bytes, start, (int) end);
        }
        return Arrays.copyOfRange(bytes, start, heading.find() ? heading.start() : bytes.length);
      }
    }
    throw new InputException(file, "there is no " + type + " section.", Fields.REMEDY);
  }
}
