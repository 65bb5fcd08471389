package io.telegrapher.storage.input;

import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What PI writes in place of a value, a status or a time. */
final class HistorianStates {
  /** An error such as {@code [-11059] No Good Data For Calculation}, or a state with no name. */
  private static final Pattern CODE = Pattern.compile("\\[-?\\d+].*|\\?\\d+");

  /** The system's digital states that stand for no value, and DataLink's own messages. */
  private static final Set<String> NAMES =
      Stream.of(
              "No Data",
              "No Sample",
              "No Result",
              "I/O Timeout",
              "Intf Shut",
              "Shutdown",
              "Comm Fail",
              "Scan Off",
              "Scan Timeout",
              "Pt Created",
              "Configure",
              "Bad Input",
              "Bad Data",
              "Calc Failed",
              "Arc Off-line",
              "Out of Serv",
              "Not Connect",
              "Unit Down",
              "Over Range",
              "Under Range",
              "Tag not found",
              "No more values",
              "No events found",
              "Number of values",
              "Resize to show all values")
          .map(Names::squeezed)
          .collect(Collectors.toSet());

  private HistorianStates() {}

  static boolean isOne(String text) {
    return CODE.matcher(text).matches() || NAMES.contains(Names.squeezed(text));
  }
}
