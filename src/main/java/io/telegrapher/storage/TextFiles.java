package io.telegrapher.storage;

import io.telegrapher.study.Setting;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Decodes users' text files, whichever way they were saved. */
public final class TextFiles {
  /** Stands for bytes that are not valid in the encoding. They matter only where they are used. */
  public static final char UNDECODED = '\uFFFD';

  private static final int BUFFER_BYTES = 1 << 16;
  private static final List<Charset> MARKED =
      Stream.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")
          .map(Charset::forName)
          .toList();

  private TextFiles() {}

  /**
   * The file's text, unpacked if it is gzip and without its byte-order mark.
   *
   * @param encoding for a file that does not show its own; UTF-8 if null
   */
  public static Reader open(Location file, @Nullable String encoding) throws IOException {
    InputStream in = new BufferedInputStream(file.open(), BUFFER_BYTES);
    try {
      if (startsWith(peek(in), new byte[] {0x1f, (byte) 0x8b})) {
        in = new BufferedInputStream(new GZIPInputStream(in, BUFFER_BYTES));
      }
      byte[] start = peek(in);
      for (Charset charset : MARKED) {
        byte[] mark = "\uFEFF".getBytes(charset);
        if (startsWith(start, mark)) {
          in.skipNBytes(mark.length);
          return new InputStreamReader(in, charset);
        }
      }
      return new InputStreamReader(
          in, encoding == null ? unmarked(start) : Charset.forName(encoding));
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** The encoding that a study's key names. */
  public static String encodingOf(Setting encoding) {
    try {
      return Charset.forName(encoding.text()).name();
    } catch (IllegalArgumentException e) {
      throw encoding.error(
          "there is no encoding \"" + encoding.text() + "\".",
          "Write one such as utf-8, windows-1252, windows-1251, gbk or shift_jis.");
    }
  }

  /** Latin text in UTF-16 has a zero in every other byte. */
  private static Charset unmarked(byte[] start) {
    if (start.length < 4
        || (start[0] == 0) == (start[1] == 0)
        || (start[2] == 0) == (start[3] == 0)) {
      return StandardCharsets.UTF_8;
    }
    return start[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
  }

  private static byte[] peek(InputStream in) throws IOException {
    in.mark(4);
    byte[] start = in.readNBytes(4);
    in.reset();
    return start;
  }

  private static boolean startsWith(byte[] bytes, byte[] start) {
    return bytes.length >= start.length
        && Arrays.equals(bytes, 0, start.length, start, 0, start.length);
  }
}
