package io.telegrapher.screen.setup;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * Something that would spoil a line's constants.
 *
 * @param cause what was seen, as a sentence
 * @param remedy the setting that corrects it, as a sentence
 */
public record Finding(String cause, String remedy) {
  /** A number to three digits, for a sentence. */
  static String rounded(double number) {
    return Double.isFinite(number)
        ? new BigDecimal(number, new MathContext(3)).stripTrailingZeros().toPlainString()
        : "nothing";
  }

  static String key(String terminal, String name) {
    return "terminals." + terminal + "." + name;
  }
}
