package io.telegrapher.comtrade;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Guesses the encoding of a CFG file, which before 2013 was whatever its maker's country used. */
final class TextEncoding {
  private static final Charset CHINESE = Charset.forName("GBK");
  private static final Charset CYRILLIC_WINDOWS = Charset.forName("windows-1251");
  private static final Charset CYRILLIC_DOS = Charset.forName("IBM866");

  /** Western words have an accent or two among plain letters; other scripts have no plain ones. */
  private static final Pattern FOREIGN_WORD = Pattern.compile("[\\x80-\\xff]{3}");

  private TextEncoding() {}

  static Charset of(byte[] text) {
    if (decodes(text, StandardCharsets.UTF_8)) {
      return StandardCharsets.UTF_8;
    }
    if (!FOREIGN_WORD.matcher(new String(text, StandardCharsets.ISO_8859_1)).find()) {
      return StandardCharsets.ISO_8859_1;
    }
    // Common Chinese characters start below 0xD8; small Cyrillic letters in Windows lie above.
    if (decodes(text, CHINESE) && count(text, 0xB0, 0xD7) > count(text, 0xE0, 0xFF)) {
      return CHINESE;
    }
    return count(text, 0x80, 0xAF) > count(text, 0xC0, 0xDF) + count(text, 0xF0, 0xFF)
        ? CYRILLIC_DOS
        : CYRILLIC_WINDOWS;
  }

  private static boolean decodes(byte[] text, Charset charset) {
    try {
      charset.newDecoder().decode(ByteBuffer.wrap(text));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  private static long count(byte[] text, int least, int most) {
    return IntStream.range(0, text.length)
        .map(index -> text[index] & 0xFF)
        .filter(value -> value >= least && value <= most)
        .count();
  }
}
