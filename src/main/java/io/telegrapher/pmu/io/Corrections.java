package io.telegrapher.pmu.io;

import io.telegrapher.storage.input.Unit;
import io.telegrapher.study.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How one terminal's PMU channels differ from the standard ones. A terminal's own keys replace
 * those under {@code pmu}; a unit that is null is taken from the column's heading, if it has one.
 *
 * @param voltageScale multiplies the voltages, and includes the change from line to line to ground
 * @param voltagePhases what the voltages labelled a, b and c really are
 * @param reversed the channels, as labelled, that have the wrong sign
 */
public record Corrections(
    @Nullable Unit voltageUnit,
    @Nullable Unit currentUnit,
    @Nullable Unit angleUnit,
    double voltageScale,
    double currentScale,
    double voltageShiftDeg,
    double currentShiftDeg,
    String voltagePhases,
    String currentPhases,
    List<String> reversed) {
  public static final Corrections NONE =
      new Corrections(null, null, null, 1, 1, 0, 0, "abc", "abc", List.of());

  private static final List<String> CHANNELS =
      List.of("va", "vb", "vc", "v1", "ia", "ib", "ic", "i1");

  static Corrections of(Function<String, Optional<Setting>> keys) {
    boolean lineToLine = keys.apply("line-to-line").filter(Setting::isTrue).isPresent();
    String phases = keys.apply("phases").map(Corrections::phases).orElse("abc");
    return new Corrections(
        keys.apply("voltage-unit").map(unit -> Unit.of(unit, Unit.VOLTAGE)).orElse(null),
        keys.apply("current-unit").map(unit -> Unit.of(unit, Unit.CURRENT)).orElse(null),
        keys.apply("angle-unit").map(unit -> Unit.of(unit, Unit.ANGLE)).orElse(null),
        keys.apply("voltage-scale").map(Setting::positive).orElse(1.0)
            / (lineToLine ? Math.sqrt(3) : 1),
        keys.apply("current-scale").map(Setting::positive).orElse(1.0),
        keys.apply("voltage-shift-deg").map(shift -> shift.number(-360, 360)).orElse(0.0),
        keys.apply("current-shift-deg").map(shift -> shift.number(-360, 360)).orElse(0.0),
        phases,
        keys.apply("current-phases").map(Corrections::phases).orElse(phases),
        keys.apply("reversed").map(Corrections::channels).orElse(List.of()));
  }

  /** The settings that act on a signal such as {@code va_mag}, or would with another value. */
  static Stream<Setting> actingOn(String signal, Function<String, Optional<Setting>> keys) {
    String channel = signal.substring(0, 2);
    boolean isVoltage = channel.startsWith("v");
    String quantity = isVoltage ? "voltage" : "current";
    List<String> acting =
        new ArrayList<>(List.of(quantity + "-unit", quantity + "-scale", quantity + "-shift-deg"));
    if (isVoltage) {
      acting.add("line-to-line");
    }
    if (signal.endsWith("_ang")) {
      acting.add("angle-unit");
    }
    if (!channel.endsWith("1")) {
      acting.add(
          !isVoltage && keys.apply("current-phases").isPresent() ? "current-phases" : "phases");
    }
    return Stream.concat(
        acting.stream().flatMap(key -> keys.apply(key).stream()),
        keys.apply("reversed").stream()
            .flatMap(reversed -> reversed.isList() ? reversed.list().stream() : Stream.of(reversed))
            .filter(item -> channelsNamed(item.ahead()).anyMatch(channel::equals)));
  }

  private static String phases(Setting phases) {
    String order = phases.text().toLowerCase(Locale.ROOT);
    if (order.length() != 3
        || !order.contains("a")
        || !order.contains("b")
        || !order.contains("c")) {
      throw phases.error(
          "phases cannot be \"" + phases.text() + "\".",
          "Say what the channels labelled a, b and c really are, as in acb.");
    }
    return order;
  }

  private static List<String> channels(Setting reversed) {
    List<Setting> items = reversed.isList() ? reversed.list() : List.of(reversed);
    return items.stream().flatMap(Corrections::channelsNamed).distinct().sorted().toList();
  }

  private static Stream<String> channelsNamed(Setting item) {
    String name = item.text().toLowerCase(Locale.ROOT);
    if (name.equals("currents") || name.equals("voltages")) {
      return CHANNELS.stream()
          .filter(channel -> channel.startsWith(name.equals("currents") ? "i" : "v"));
    }
    if (!CHANNELS.contains(name)) {
      throw item.error(
          "there is no channel \"" + item.text() + "\".",
          "Write currents, voltages, or a list such as [ia, ic].");
    }
    return Stream.of(name);
  }
}
