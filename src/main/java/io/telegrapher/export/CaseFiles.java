package io.telegrapher.export;

import static io.telegrapher.export.Text.harmless;
import static io.telegrapher.export.Text.number;

import io.telegrapher.export.PerUnitCase.Branch;
import io.telegrapher.export.PerUnitCase.Bus;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Buses and branches, with no load or generation, as MATPOWER and PSS/E read them. */
final class CaseFiles {
  private static final int LONGEST_PSSE_NAME = 12;
  private static final int PSSE_SECTIONS_AFTER_BRANCHES = 14;

  private CaseFiles() {}

  static String matpower(PerUnitCase grid) {
    return """
    function mpc = branches
    %% %s
    mpc.version = '2';
    mpc.baseMVA = %s;

    %% bus_i type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin
    mpc.bus = [
    %s];

    %% A case must have a generator; this one is out of service.
    mpc.gen = [
    \t1 0 0 0 0 1 100 0 0 0;
    ];

    %% fbus tbus r x b rateA rateB rateC ratio angle status angmin angmax
    mpc.branch = [
    %s];

    mpc.bus_name = {
    %s};
    """
        .formatted(
            Text.stamp(),
            number(grid.baseMva()),
            rows(grid.buses(), CaseFiles::matpowerBus),
            rows(grid.branches(), CaseFiles::matpowerBranch),
            rows(grid.buses(), bus -> "\t'" + harmless(bus.name()) + "';"));
  }

  /** Version 33 of the RAW format. */
  static String psse(PerUnitCase grid) {
    double hz =
        grid.branches().stream()
            .findFirst()
            .map(b -> b.exported().line().frequencyHz())
            .orElse(0.0);
    return """
    0, %s, 33, 0, 1, %s
    %s
    Equivalent pi of each line
    %s0 / END OF BUS DATA
    0 / END OF LOAD DATA
    0 / END OF FIXED SHUNT DATA
    0 / END OF GENERATOR DATA
    %s0 / END OF BRANCH DATA
    %sQ
    """
        .formatted(
            number(grid.baseMva()),
            number(hz),
            Text.stamp(),
            rows(grid.buses(), CaseFiles::psseBus),
            rows(grid.branches(), CaseFiles::psseBranch),
            "0\n".repeat(PSSE_SECTIONS_AFTER_BRANCHES));
  }

  private static String matpowerBus(Bus bus) {
    return String.format(
        Locale.ROOT, "\t%d 1 0 0 0 0 1 1 0 %s 1 1.1 0.9;", bus.number(), number(bus.baseKv()));
  }

  private static String matpowerBranch(Branch branch) {
    return String.format(
        Locale.ROOT,
        "\t%d %d %s 0 0 0 0 0 1 -360 360; %% %s",
        branch.from().number(),
        branch.to().number(),
        rxb(branch, " "),
        name(branch));
  }

  private static String psseBus(Bus bus) {
    String name = harmless(bus.name());
    return String.format(
        Locale.ROOT,
        "%d, '%s', %s, 1, 1, 1, 1, 1.0, 0.0, 1.1, 0.9, 1.1, 0.9",
        bus.number(),
        name.substring(0, Math.min(name.length(), LONGEST_PSSE_NAME)),
        number(bus.baseKv()));
  }

  private static String psseBranch(Branch branch) {
    Double lengthKm = branch.exported().line().lengthKm();
    return String.format(
        Locale.ROOT,
        "%d, %d, '%d', %s, 0, 0, 0, %s, 0, %5$s, 0, 1, 1, %s, 1, 1.0 / %s",
        branch.from().number(),
        branch.to().number(),
        branch.circuit(),
        rxb(branch, ", "),
        number(branch.g() / 2),
        number(lengthKm == null ? 0 : lengthKm),
        name(branch));
  }

  private static String rxb(Branch branch, String separator) {
    return String.join(separator, number(branch.r()), number(branch.x()), number(branch.b()));
  }

  private static String name(Branch branch) {
    return harmless(branch.exported().line().id());
  }

  private static <T> String rows(List<T> items, Function<T, String> row) {
    return items.stream().map(item -> row.apply(item) + "\n").collect(Collectors.joining());
  }
}
