package io.telegrapher.model;

import io.telegrapher.error.InputException;
import io.telegrapher.model.CaseRow.Span;
import io.telegrapher.model.ModelBranch.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a MATPOWER case whose matrices are written out. One that computes them is refused. */
final class MatpowerReader {
  private static final String WRITE_OUT =
      "In MATPOWER, run savecase('plain.m', loadcase('case.m')), which writes the values out.";
  private static final String STATEMENT = "(?<![\\w.])(?:\\w++\\.)?";

  /** A string, a block of comment, a comment, or a line's continuation. */
  private static final Pattern NOT_CODE =
      Pattern.compile(
          "(?m)(?<![\\w.)\\]}'])(?:'[^'\\r\\n]*+')++|\"[^\"\\r\\n]*+\""
              + "|^[ \\t]*+%\\{[ \\t]*+$(?s:.*?)^[ \\t]*+%\\}"
              + "|[%#][^\\r\\n]*+|\\.\\.\\.[^\\r\\n]*+\\R");

  private static final Pattern CELL_OR_ROW_END = Pattern.compile("[;\\r\\n]|[^\\s,;]++");
  private static final Pattern LATER_CHANGE =
      Pattern.compile(
          STATEMENT
              + "(branch\\s*+\\([^=;\\r\\n]*|bus\\s*+\\([^=;\\r\\n]*\\b(BASE_KV|BUS_I|10|1)\\b[\\] ]*)\\)\\s*+=(?!=)");

  // The columns, from 0, of MATPOWER's idx_bus and idx_brch.
  private static final int BASE_KV = 9;
  private static final int BR_R = 2;
  private static final int TAP = 8;
  private static final int SHIFT = 9;
  private static final int BR_STATUS = 10;

  private final CaseText text;

  /** The text with blanks for comments and underscores within strings, so offsets are the same. */
  private final String code;

  MatpowerReader(CaseText text) {
    this.text = text;
    code =
        NOT_CODE
            .matcher(text.text())
            .replaceAll(
                found ->
                    found.group().startsWith("'") || found.group().startsWith("\"")
                        ? "'" + "_".repeat(found.group().length() - 2) + "'"
                        : " ".repeat(found.group().length()));
  }

  static boolean recognises(CaseText text) {
    return text.text().contains("mpc.branch");
  }

  PlanningCase read() {
    Matcher change = LATER_CHANGE.matcher(code);
    if (change.find()) {
      throw text.error(change.start(), "the case changes its matrices by a statement.", WRITE_OUT);
    }
    CaseBuilder found = new CaseBuilder();
    List<CaseRow> buses = matrix("bus", BASE_KV + 1);
    List<String> names = busNames();
    for (int index = 0; index < buses.size(); index++) {
      CaseRow row = buses.get(index);
      found.addBus(
          row, names.size() == buses.size() ? names.get(index) : "", row.number(BASE_KV, "baseKV"));
    }
    double baseMva = baseMva();
    Map<List<Integer>, Integer> circuits = new HashMap<>();
    for (CaseRow row : matrix("branch", BR_STATUS + 1)) {
      ModelBus from = found.bus(row, 0);
      ModelBus to = found.bus(row, 1);
      double r = row.number(BR_R, "r");
      double x = row.number(BR_R + 1, "x");
      double ratio = row.number(TAP, "ratio");
      // Some converters give every line a ratio of 1.
      boolean hasTap = (ratio != 0 && ratio != 1) || row.number(SHIFT, "angle") != 0;
      found.addBranch(
          row,
          new ModelBranch(
              from,
              to,
              circuits
                  .merge(ModelBranch.between(from.number(), to.number()), 1, Integer::sum)
                  .toString(),
              hasTap ? Kind.TRANSFORMER : Kind.of(from, to, r, x),
              row.number(BR_STATUS, "status") != 0,
              baseMva,
              r,
              x,
              row.number(BR_R + 2, "b"),
              0));
    }
    return found.build(text, 0, BR_R);
  }

  private double baseMva() {
    Span value = required("baseMVA", "([^\\s;,]++)");
    double mva = new CaseRow(text, List.of(value)).number(0, "baseMVA");
    if (mva <= 0) {
      throw text.error(value.start(), "the system's base is " + mva + " MVA.", "Correct baseMVA.");
    }
    return mva;
  }

  private List<String> busNames() {
    return assigned("bus_name", "\\{([^}]*+)\\}").stream()
        .flatMap(cells -> rows(cells).stream())
        .flatMap(row -> IntStream.range(0, row.fields().size()).mapToObj(row::name))
        .map(name -> name.replace("''", "'"))
        .toList();
  }

  private List<CaseRow> matrix(String name, int fewestColumns) {
    List<CaseRow> rows = rows(required(name, "\\[([^\\[\\]]*+)\\]"));
    for (CaseRow row : rows) {
      int expected = Math.max(fewestColumns, rows.get(0).fields().size());
      if (row.fields().size() != expected) {
        throw row.error(
            "this row of %s has %s columns, not %s.".formatted(name, row.fields().size(), expected),
            "Give each row the same columns, as plain numbers.");
      }
    }
    return rows;
  }

  private List<CaseRow> rows(Span body) {
    List<CaseRow> rows = new ArrayList<>();
    List<Span> cells = new ArrayList<>();
    Matcher token = CELL_OR_ROW_END.matcher(code).region(body.start(), body.end());
    for (boolean hasMore = true; hasMore; ) {
      hasMore = token.find();
      if (hasMore && ";\r\n".indexOf(code.charAt(token.start())) < 0) {
        cells.add(new Span(token.start(), token.end()));
      } else if (!cells.isEmpty()) {
        rows.add(new CaseRow(text, List.copyOf(cells)));
        cells.clear();
      }
    }
    return rows;
  }

  private Span required(String name, String value) {
    return assigned(name, value)
        .orElseThrow(
            () ->
                new InputException(
                    text.file(), "the case has no mpc." + name + ".", "Give a MATPOWER case."));
  }

  /** The first group of the pattern, which must be all that the one assignment to a name gives. */
  private Optional<Span> assigned(String name, String value) {
    List<MatchResult> assignments =
        Pattern.compile(STATEMENT + name + "\\s*+=(?!=)\\s*+").matcher(code).results().toList();
    if (assignments.isEmpty()) {
      return Optional.empty();
    }
    MatchResult last = assignments.get(assignments.size() - 1);
    Matcher given = Pattern.compile(value + "[ \\t]*+([;,\\r\\n]|\\z)").matcher(code);
    if (assignments.size() > 1 || !given.region(last.end(), code.length()).lookingAt()) {
      throw text.error(last.start(), name + " is computed, given twice or not closed.", WRITE_OUT);
    }
    return Optional.of(new Span(given.start(1), given.end(1)));
  }
}
