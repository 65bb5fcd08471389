package io.telegrapher.comtrade;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Which analog channels are parts of phasors, by Annex H of IEEE C37.111-2013: the phase field has
 * a letter for the phase and one for the part. Where it has not, names and units tell.
 */
public final class PhasorChannels {
  /** No PMU reports more often, and no waveform is sampled so seldom. */
  private static final double FASTEST_HZ = 240;

  private static final Pattern FIELD = Pattern.compile("([abcrst123p+nz0-])([mari])");
  private static final Pattern ANGLE_UNIT = Pattern.compile("(?i)deg(rees?)?|rad(ian)?s?|°");
  private static final Pattern VOLT_UNIT = Pattern.compile("(?i)k?v(olts?)?");
  private static final Pattern AMPERE_UNIT = Pattern.compile("(?i)k?a(mp(ere)?s?)?");

  /** A word such as VA, I1 or IAWPM. */
  private static final Pattern NAMED =
      Pattern.compile("(?i)(?<![^:_ .-])([vi])([abc012])(?:[a-z]?pm)?(?![^:_ .-])(?!.*:)");

  private PhasorChannels() {}

  /** Whether the record holds phasors at a PMU's rate, and not waveforms. */
  public static boolean areIn(Header header) {
    return header.rates().stream().allMatch(rate -> rate.hz() <= FASTEST_HZ)
        && IntStream.range(0, header.analog().size())
            .anyMatch(channel -> signal(header.analog(), channel).matches(".*_(ang|im)"));
  }

  /** A name such as {@code va_mag} or {@code i1_ang}; empty for any other channel. */
  public static String signal(List<Header.Analog> channels, int index) {
    Header.Analog channel = channels.get(index);
    String field = channel.phase().toLowerCase(Locale.ROOT);
    String part = ANGLE_UNIT.matcher(channel.unit()).matches() ? "ang" : "mag";
    if (FIELD.matcher(field).matches()) {
      part = List.of("mag", "ang", "re", "im").get("mari".indexOf(field.charAt(1)));
    }
    Matcher named = NAMED.matcher(channel.name());
    boolean isNamed = named.find();
    String quantity = quantity(channel);
    if (part.equals("ang")) {
      quantity =
          isNamed
              ? named.group(1).toLowerCase(Locale.ROOT)
              : quantity(magnitudeOf(channels, index));
    }
    // openPDC writes P for every phasor, so a phase in the name comes first.
    String phase = isNamed ? named.group(2).toLowerCase(Locale.ROOT) : phase(field);
    phase = "abc".contains(phase(field)) && !field.matches("\\d") ? phase(field) : phase;
    return quantity.isEmpty() || !"abc1".contains(phase) ? "" : quantity + phase + "_" + part;
  }

  /** The channel of the same name, or else the one before. */
  private static Header.Analog magnitudeOf(List<Header.Analog> channels, int angle) {
    Header.Analog before = channels.get(Math.max(0, angle - 1));
    String name = channels.get(angle).name();
    return before.name().equals(name)
        ? before
        : channels.stream()
            .filter(other -> other.name().equals(name) && !quantity(other).isEmpty())
            .findFirst()
            .orElse(before);
  }

  private static String quantity(Header.Analog channel) {
    return VOLT_UNIT.matcher(channel.unit()).matches()
        ? "v"
        : AMPERE_UNIT.matcher(channel.unit()).matches() ? "i" : "";
  }

  /** a, b, c, 1 for the positive sequence, and 0 for the two others. */
  private static String phase(String field) {
    int at = field.isEmpty() ? -1 : "abcrst123".indexOf(field.charAt(0));
    if (at >= 0) {
      return String.valueOf("abc".charAt(at % 3));
    }
    return field.isEmpty() || "p+".indexOf(field.charAt(0)) >= 0 ? "1" : "0";
  }
}
