package io.telegrapher.model;

import io.telegrapher.error.InputException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * A case's bytes as characters that turn back into the same bytes. All that matters in either
 * format is ASCII, so any encoding but UTF-16 is taken a byte at a time.
 */
record CaseText(String file, String text, Charset charset) {
  private static final String UTF_8_MARK = "\u00EF\u00BB\u00BF";

  static CaseText of(byte[] bytes, String file) {
    Charset charset = charsetOf(bytes);
    CaseText text = new CaseText(file, new String(bytes, charset), charset);
    if (text.text.startsWith("MATLAB ")) {
      throw new InputException(
          file,
          "this is a MAT-file, and only MATPOWER's text form is read.",
          "In MATPOWER, run savecase('case.m', loadcase('case.mat')).");
    }
    if (text.text.indexOf(0) >= 0 || !Arrays.equals(text.text.getBytes(charset), bytes)) {
      throw new InputException(
          file,
          "this is not a text file.",
          "Give a PSS/E RAW file or a MATPOWER .m file. PSS/E writes one from a .sav with RAWD.");
    }
    return text;
  }

  /** Where the text begins, after any byte-order mark. */
  int start() {
    return text.startsWith(UTF_8_MARK) ? UTF_8_MARK.length() : text.startsWith("\uFEFF") ? 1 : 0;
  }

  /** A name as its author saw it: UTF-8 if it can be, else in Windows' western code page. */
  String name(String written) {
    if (!charset.equals(StandardCharsets.ISO_8859_1)) {
      return written.strip();
    }
    byte[] bytes = written.getBytes(charset);
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString().strip();
    } catch (CharacterCodingException e) {
      return new String(bytes, Charset.forName("windows-1252")).strip();
    }
  }

  InputException error(int offset, String cause, String remedy) {
    long line = (text.substring(0, offset) + ".").lines().count();
    return new InputException(file + ":" + line, cause, remedy);
  }

  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length >= 2 && (bytes[0] == 0 || (bytes[0] == -2 && bytes[1] == -1))) {
      return StandardCharsets.UTF_16BE;
    }
    if (bytes.length >= 2 && (bytes[1] == 0 || (bytes[0] == -1 && bytes[1] == -2))) {
      return StandardCharsets.UTF_16LE;
    }
    return StandardCharsets.ISO_8859_1;
  }
}
