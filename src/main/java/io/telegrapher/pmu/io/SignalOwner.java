package io.telegrapher.pmu.io;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Whose a signal is, by its heading. What the heading does not say is empty.
 *
 * @param device the terminal, or the PMU that measures several
 * @param shortName the device without its company or folder
 * @param label the phasor's own name, which is that of a bus or a circuit
 * @param input a letter or number, which matters only if the device has several of a kind
 */
record SignalOwner(String device, String shortName, String label, String input) {
  /** Words such as VA, IA, Mag or a phase's letter, and the V, the phase and PM of SEL's VAYPM. */
  private static final Pattern SIGNAL_WORD =
      Pattern.compile(
          "(?i)(?<![^_ .-])(?:[vi][abc1p+](?:([a-z]?)pm)?|[vi]|(?:ph(?:ase)?_?)?[abc]|mag(?:nitude)?|ang(?:le)?|real|imag)(?![^_ .-])");

  static SignalOwner named(String terminal) {
    return new SignalOwner(terminal, "", "", "");
  }

  /** A phasor's label without the words in which it differs from the others of its set. */
  static String withoutSignal(String label) {
    return SIGNAL_WORD
        .matcher(label)
        .replaceAll("$1")
        .replaceAll("(?<=[_ .-])[_ .-]+", "")
        .replaceAll("^[_ .-]+|[_ .-]+$", "");
  }

  /** The terminal's name. */
  String name() {
    return joined(device, label);
  }

  /** What a study may call it, the whole name first. */
  List<String> names() {
    return Stream.of(name(), joined(shortName, label), device, shortName, label)
        .filter(name -> !name.isEmpty())
        .distinct()
        .toList();
  }

  String circuit() {
    return joined(label, input);
  }

  /** A label of one letter is SEL's name for an input. */
  boolean isLabelled() {
    return label.length() > 1;
  }

  private static String joined(String first, String second) {
    return first.isEmpty() || second.isEmpty() ? first + second : first + "-" + second;
  }
}
