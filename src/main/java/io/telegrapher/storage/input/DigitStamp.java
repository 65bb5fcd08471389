package io.telegrapher.storage.input;

import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/**
 * A date and a time to the hour, minute or second, written as one number. One to the hour could be
 * seconds since 1970, in the 2030s; but few such counts are valid stamps, so a column tells.
 */
final class DigitStamp {
  private static final Pattern DIGITS =
      Pattern.compile(
          "(19|20)\\d\\d(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])([01]\\d|2[0-4])([0-5]\\d){0,2}");

  private DigitStamp() {}

  /** Whether there are numbers, and every one is such a stamp. */
  static boolean areAll(double[] sample) {
    double[] numbers = DoubleStream.of(sample).filter(Double::isFinite).toArray();
    return numbers.length > 0 && DoubleStream.of(numbers).allMatch(DigitStamp::isOne);
  }

  /** With minutes and seconds filled in; any other number is left as it is. */
  static String toTheSecond(double number) {
    return isOne(number) ? ((long) number + "0000").substring(0, 14) : String.valueOf(number);
  }

  private static boolean isOne(double number) {
    return number == Math.rint(number) && DIGITS.matcher(Long.toString((long) number)).matches();
  }
}
