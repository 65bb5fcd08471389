package io.telegrapher.simulate.io;

import static io.telegrapher.simulate.io.SimulatedCase.BASE_MVA;
import static io.telegrapher.simulate.io.SimulatedCase.GENERATOR_PU;
import static io.telegrapher.simulate.io.SimulatedCase.GRID_KV;
import static io.telegrapher.simulate.io.SimulatedCase.LOAD_KV;
import static io.telegrapher.simulate.io.SimulatedCase.MVAR_PER_MW;
import static io.telegrapher.simulate.io.SimulatedCase.TRANSFORMER_X_PU;

import io.telegrapher.simulate.io.SimulatedCase.Site;
import io.telegrapher.storage.Location;
import java.nio.charset.StandardCharsets;
import java.util.Formatter;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a simulated planning case for PSS/E, in version 33, and for MATPOWER. */
record SimulatedCaseFiles(SimulatedCase grid) {
  static final String RAW = "case.raw";

  private static final String MATPOWER = "case_network.m";
  private static final String TITLE = "Simulated by Telegrapher";

  /** After the transformers', all of them empty. */
  private static final String LATER_SECTIONS =
      "AREA,TWO-TERMINAL DC,VSC DC LINE,IMPEDANCE CORRECTION,MULTI-TERMINAL DC,MULTI-SECTION LINE,"
          + "ZONE,INTER-AREA TRANSFER,OWNER,FACTS DEVICE,SWITCHED SHUNT,GNE,INDUCTION MACHINE";

  private record Node(int number, String name, double kv, int type, double loadMw) {}

  void writeUnder(Location folder) {
    folder.child(RAW).write(raw().getBytes(StandardCharsets.UTF_8));
    folder.child(MATPOWER).write(matpower().getBytes(StandardCharsets.UTF_8));
  }

  String raw() {
    return row("0, %.2f, 33, 0, 1, %.2f", BASE_MVA, grid.frequencyHz())
        + TITLE
        + "\nA made-up network\n"
        + rows(
            nodes(),
            n ->
                row(
                    "%6d,'%-12s',%9.4f,%d,1,1,1,1.0,0.0,1.1,0.9,1.1,0.9",
                    n.number, n.name, n.kv, n.type))
        + end("BUS")
        + rows(
            loads(),
            s ->
                row(
                    "%6d,'1 ',1,1,1,%10.3f,%10.3f,0.0,0.0,0.0,0.0,1,1,0",
                    s.loadBus(), s.loadMw(), MVAR_PER_MW * s.loadMw()))
        + end("LOAD")
        + end("FIXED SHUNT")
        + rows(
            generators(),
            s ->
                row(
                    "%6d,'1 ',%10.3f,0.0,2000.0,-2000.0,%.3f,0,2000.0,0.0,0.3,0.0,0.0,1.0,1,100.0,2000.0,0.0,1,1.0,0,1.0,0,1.0,0,1.0,0,1.0",
                    s.bus(), s.generationMw(), GENERATOR_PU))
        + end("GENERATOR")
        + rows(
            grid.circuits(),
            c ->
                row(
                    "%6d,%6d,'%-2d',%.5E,%.5E,%10.6f,1400.0,1400.0,1400.0,0.0,0.0,0.0,0.0,1,1,%7.2f,1,1.0,0,1.0,0,1.0,0,1.0",
                    c.from(), c.to(), c.number(), c.r(), c.x(), c.b(), c.lengthKm()))
        + end("BRANCH")
        + rows(loads(), SimulatedCaseFiles::rawTransformer)
        + end("TRANSFORMER")
        + rows(List.of(LATER_SECTIONS.split(",", -1)), SimulatedCaseFiles::end)
        + "Q\n";
  }

  String matpower() {
    return "function mpc = case_network\n% "
        + TITLE
        + "\nmpc.version = '2';\n"
        + row("mpc.baseMVA = %.0f;", BASE_MVA)
        + "% bus_i type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin\nmpc.bus = [\n"
        + rows(
            nodes(),
            n ->
                cells(
                    "%d %d %.2f %.2f 0 0 1 1 0 %.0f 1 1.1 0.9",
                    n.number, n.type, n.loadMw, MVAR_PER_MW * n.loadMw, n.kv))
        + "];\n% bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin\nmpc.gen = [\n"
        + rows(
            generators(),
            s ->
                cells(
                    "%d %.2f 0 2000 -2000 %.3f 2000 1 2000 0",
                    s.bus(), s.generationMw(), GENERATOR_PU))
        + "];\n% fbus tbus r x b rateA rateB rateC ratio angle status angmin angmax\nmpc.branch = [\n"
        + rows(
            grid.circuits(),
            c ->
                cells(
                    "%d %d %.9f %.8f %.6f 1400 1400 1400 0 0 1 -360 360",
                    c.from(), c.to(), c.r(), c.x(), c.b()))
        + rows(
            loads(),
            s ->
                cells(
                    "%d %d 0 %.3f 0 1000 1000 1000 1 0 1 -360 360",
                    s.bus(), s.loadBus(), TRANSFORMER_X_PU))
        + "];\nmpc.bus_name = {\n"
        + rows(nodes(), n -> row("\t'%s';", n.name))
        + "};\n";
  }

  private static String rawTransformer(Site site) {
    return row(
            "%6d,%6d,0,'1 ',1,1,1,0.0,0.0,2,'%-12s',1,1,1.0,0,1.0,0,1.0,0,1.0,'            '",
            site.bus(), site.loadBus(), site.name())
        + row(" 0.0,%.5f,%.2f", TRANSFORMER_X_PU, BASE_MVA)
        + "1.0,0.0,0.0,1000.0,1000.0,1000.0,0,0,1.1,0.9,1.1,0.9,33,0,0.0,0.0,0.0\n1.0,0.0\n";
  }

  private List<Node> nodes() {
    return Stream.concat(
            grid.sites().stream()
                .map(s -> new Node(s.bus(), s.name() + " 400", GRID_KV, s.type(), 0)),
            loads().stream()
                .map(s -> new Node(s.loadBus(), s.name() + " 132", LOAD_KV, 1, s.loadMw())))
        .toList();
  }

  private List<Site> generators() {
    return grid.sites().stream().filter(Site::generates).toList();
  }

  private List<Site> loads() {
    return grid.sites().stream().filter(site -> !site.generates()).toList();
  }

  private static String end(String section) {
    return "0 / END OF " + section + " DATA\n";
  }

  private static String cells(String format, Object... values) {
    return row("\t" + format.replace(' ', '\t') + ";", values);
  }

  private static String row(String format, Object... values) {
    return new Formatter(Locale.ROOT).format(format, values) + "\n";
  }

  private static <T> String rows(List<T> items, Function<T, String> row) {
    return items.stream().map(row).collect(Collectors.joining());
  }
}
