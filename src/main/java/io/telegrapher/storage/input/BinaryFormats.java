package io.telegrapher.storage.input;

import io.telegrapher.error.InputException;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.TextFiles;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/** Refuses by name the binary files that are found among exports. */
final class BinaryFormats {
  private static final int SAMPLED = 1024;
  private static final String EXPORT = "Export its tables as CSV or Parquet";
  private static final String DECODE =
      "Replay it into a phasor data concentrator, or decode it, and export CSV or COMTRADE";

  private record Format(Pattern start, String name, String remedy) {
    Format(String start, String name, String remedy) {
      this(Pattern.compile(start, Pattern.DOTALL), name, remedy);
    }
  }

  private static final List<Format> KNOWN =
      List.of(
          new Format(
              "(\\xD4\\xC3|\\x4D\\x3C)\\xB2\\xA1|\\xA1\\xB2(\\xC3\\xD4|\\x3C\\x4D)|\n\r\r\n.{4}(\\x4D\\x3C\\x2B\\x1A|\\x1A\\x2B\\x3C\\x4D)",
              "a binary packet capture", DECODE),
          new Format(
              "\\xAA[\\x01\\x02\\x21\\x22\\x31\\x32\\x52][\\x00-\\x08]",
              "a binary capture of C37.118 frames",
              DECODE),
          new Format(
              "MATLAB \\d\\.\\d MAT-file",
              "a binary MATLAB .mat file",
              "Save its variables with writetable or parquetwrite"),
          new Format("\\x89HDF|CDF[\\x01\\x02\\x05]", "a binary HDF5 or NetCDF file", EXPORT),
          new Format("\\x93NUMPY", "a binary NumPy file", EXPORT),
          new Format("ARROW1\\x00", "a binary Arrow file", EXPORT),
          new Format("SQLite format 3\\x00", "a binary SQLite database", EXPORT),
          new Format("\\xD0\\xCF\\x11\\xE0", "an .xls workbook", "Save it as .xlsx or CSV"),
          new Format(
              "PK\\x03\\x04",
              "a zip archive, or a workbook not named .xlsx",
              "Unpack it or rename it"),
          new Format(
              "7z\\xBC\\xAF|Rar!\\x1A|BZh\\d1AY|\\xFD7zXZ|\\x28\\xB5\\x2F\\xFD",
              "a packed archive",
              "Unpack it, since only gzip is read"));

  private BinaryFormats() {}

  static void refuse(Location file, InputFormat format) {
    String start = new String(file.readUpTo(32), StandardCharsets.ISO_8859_1);
    for (Format known : KNOWN) {
      if (known.start.matcher(start).lookingAt()) {
        throw refusal(file, known.name, known.remedy, format);
      }
    }
    if (hasControlBytes(file, format)) {
      throw refusal(file, "a binary file", EXPORT, format);
    }
  }

  /** An eighth of random bytes are such, and no text's; zeros at the end are only padding. */
  private static boolean hasControlBytes(Location file, InputFormat format) {
    char[] start = new char[SAMPLED];
    try (Reader in = TextFiles.open(file, format.encoding())) {
      String text = new String(start, 0, Math.max(0, in.read(start))).trim();
      Character separator = format.separator();
      return text.chars()
              .filter(
                  c ->
                      c < ' '
                          && !Character.isWhitespace(c)
                          && (separator == null || c != separator))
              .count()
          > 0.04 * text.length();
    } catch (IOException damaged) {
      return false; // The reader of its rows meets this too, and names it.
    }
  }

  private static InputException refusal(
      Location file, String what, String remedy, InputFormat format) {
    return new InputException(
        file.path(),
        "this is " + what + ", not a table that can be read.",
        remedy + ", or leave it out of " + format.key("path") + ".");
  }
}
