package io.telegrapher.model;

import io.telegrapher.error.InputException;
import io.telegrapher.model.ModelBranch.Kind;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads PSS/E's RAW format, versions 33 to 35, as far as the transformers. */
final class RawReader {
  private static final String GIVE_A_CASE =
      "Give a PSS/E RAW file of version 33, 34 or 35, or a MATPOWER .m file.";
  private static final Pattern START = Pattern.compile("\\s*+[\\d@/]");
  private static final int RESISTANCE = 3;

  /** GI follows three ratings in version 33, and later a name and twelve ratings. */
  private static final int SHUNTS_33 = 9;

  private static final int SHUNTS_34 = 19;
  private static final int MOST_FIELDS_33 = 24;

  private final CaseText text;
  private final RawRecords records;
  private final CaseBuilder found = new CaseBuilder();
  private final CaseRow header;
  private final int version;
  private final double baseMva;
  private boolean hasQuit;

  RawReader(CaseText text) {
    this.text = text;
    records = new RawRecords(text);
    header =
        (START.matcher(text.text()).region(text.start(), text.text().length()).lookingAt()
                ? records.next()
                : Optional.<CaseRow>empty())
            .filter(row -> row.isNumber(0))
            .orElseThrow(
                () -> new InputException(text.file(), "this is not a planning case.", GIVE_A_CASE));
    version = header.isNumber(2) ? (int) header.number(2, "REV") : 0;
    if (version < 33 || version > 35) {
      throw header.error(
          version == 0 ? "the case states no version." : "the case is of version " + version + ".",
          GIVE_A_CASE);
    }
    if (header.number(0, "IC") != 0) {
      throw header.error(
          "this file holds changes to a case (IC is not 0).", "Give the whole case.");
    }
    baseMva = header.number(1, "SBASE", 100);
    if (baseMva <= 0) {
      throw header.error("the system's base is " + baseMva + " MVA.", "Correct SBASE.");
    }
  }

  PlanningCase read() {
    records.skipLine();
    records.skipLine();
    readBuses();
    section("load", row -> {});
    section("fixed shunt", row -> {});
    section("generator", row -> {});
    if (records.comment().matches(".*BEGIN(?!.*BRANCH).*")) {
      throw new InputException(
          text.file(),
          "the branch data are not the fifth section, as in version " + version + " they must be.",
          "Look for a missing or extra record \"0\", or have PSS/E write the case again.");
    }
    section("branch", this::addBranch);
    if (version > 33 && !records.comment().contains("TRANSFORMER")) {
      section("switching device", row -> addWithoutValues(row, 1, 2, Kind.TIE));
    }
    section("transformer", this::addTransformer);
    return found.build(text, header.number(5, "BASFRQ", 0), RESISTANCE);
  }

  /** From version 34, records that begin with a word may come first, as a section of their own. */
  private void readBuses() {
    CaseRow row = next("bus");
    if (version > 33 && (!row.isNumber(0) || endsSection(row))) {
      while (!endsSection(row)) {
        row = next("system-wide");
      }
      row = next("bus");
    }
    for (; !endsSection(row); row = next("bus")) {
      found.addBus(row, row.name(1), row.number(2, "BASKV", 0));
    }
  }

  private void section(String name, Consumer<CaseRow> reader) {
    while (!hasQuit) {
      CaseRow row = next(name);
      if (endsSection(row)) {
        return;
      }
      reader.accept(row);
    }
  }

  private boolean endsSection(CaseRow row) {
    hasQuit |= row.written(0).equalsIgnoreCase("Q");
    return hasQuit || row.written(0).equals("0");
  }

  private CaseRow next(String section) {
    return records
        .next()
        .orElseThrow(
            () ->
                text.error(
                    text.text().length(),
                    "the file ends within its " + section + " data.",
                    "It may have been cut short; copy it again."));
  }

  private void addBranch(CaseRow row) {
    ModelBus from = found.bus(row, 0);
    ModelBus to = found.bus(row, 1);
    String circuit = circuit(row, 2);
    double r = row.number(RESISTANCE, "R", 0);
    double x = row.number(RESISTANCE + 1, "X");
    // Some programs write the older record under a newer version's number.
    boolean isOlder = version == 33 || (row.isNumber(6) && row.fields().size() <= MOST_FIELDS_33);
    int shunts = isOlder ? SHUNTS_33 : SHUNTS_34;
    boolean isSwitch = circuit.startsWith("@") || circuit.startsWith("*");
    found.addBranch(
        row,
        new ModelBranch(
            from,
            to,
            circuit,
            isSwitch ? Kind.TIE : Kind.of(from, to, r, x),
            row.number(shunts + 4, "ST", 1) != 0,
            baseMva,
            r,
            x,
            row.number(RESISTANCE + 2, "B", 0),
            row.number(shunts + 1, "BI", 0) + row.number(shunts + 3, "BJ", 0)));
  }

  /** Its impedances take one more line, and so does each winding. */
  private void addTransformer(CaseRow row) {
    int windings = row.number(2, "K", 0) == 0 ? 2 : 3;
    for (int winding = 1; winding < windings; winding++) {
      addWithoutValues(row, winding, 3, Kind.TRANSFORMER);
    }
    for (int line = 0; line <= windings; line++) {
      next("transformer");
    }
  }

  private void addWithoutValues(CaseRow row, int toField, int circuitField, Kind kind) {
    found.addBranch(
        row,
        new ModelBranch(
            found.bus(row, 0),
            found.bus(row, toField),
            circuit(row, circuitField),
            kind,
            true,
            baseMva,
            0,
            0,
            0,
            0));
  }

  private static String circuit(CaseRow row, int field) {
    return row.name(field).isEmpty() ? "1" : row.name(field).toUpperCase(Locale.ROOT);
  }
}
