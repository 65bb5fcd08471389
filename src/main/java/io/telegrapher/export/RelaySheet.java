package io.telegrapher.export;

import static io.telegrapher.line.Quantity.R0_OHM;
import static io.telegrapher.line.Quantity.R1_OHM;
import static io.telegrapher.line.Quantity.X0_OHM;
import static io.telegrapher.line.Quantity.X1_OHM;

import io.telegrapher.line.Quantity;
import io.telegrapher.math.Complex;
import io.telegrapher.phasor.End;
import io.telegrapher.results.StoredCoupling;
import java.util.List;
import java.util.stream.Stream;

/** The line impedances that set a distance relay, for each end. Makers differ in what k0 means. */
final class RelaySheet {
  private RelaySheet() {}

  private record Relay(ExportedLine line, End end) {
    Complex z1() {
      return line.complex(R1_OHM, X1_OHM);
    }

    Complex z0() {
      return line.complex(R0_OHM, X0_OHM);
    }

    Complex k0() {
      return z0().minus(z1()).dividedBy(z1().scale(3));
    }

    Complex z0m() {
      return line.mutual(R0_OHM, X0_OHM);
    }

    /** The factor of the neighbour's residual current. */
    Complex k0m() {
      return z0m().dividedBy(z1().scale(3));
    }

    double secondaryPerPrimary() {
      return RelaySpec.of(line.line(), end).map(RelaySpec::secondaryPerPrimary).orElse(Double.NaN);
    }

    /** The errors of R and X are taken as independent. */
    double magnitudeSd(Quantity r, Quantity x) {
      Complex z = line.complex(r, x);
      return Math.hypot(z.re() * line.sd(r), z.im() * line.sd(x)) / z.abs();
    }
  }

  static String csv(List<ExportedLine> lines) {
    return new Sheet<Relay>()
        .text("line", r -> r.line.line().id())
        .text("terminal", r -> r.line.line().terminal(r.end))
        .number("z1_ohm", r -> r.z1().abs())
        .number("z1_ohm_sd", r -> r.magnitudeSd(R1_OHM, X1_OHM))
        .number("z1_deg", r -> r.z1().degrees())
        .number("z0_ohm", r -> r.z0().abs())
        .number("z0_ohm_sd", r -> r.magnitudeSd(R0_OHM, X0_OHM))
        .number("z0_deg", r -> r.z0().degrees())
        .number("z1_secondary_ohm", r -> r.z1().abs() * r.secondaryPerPrimary())
        .number("z0_secondary_ohm", r -> r.z0().abs() * r.secondaryPerPrimary())
        .number("k0", r -> r.k0().abs())
        .number("k0_deg", r -> r.k0().degrees())
        .text("k0_formula", r -> "(Z0 - Z1) / (3 Z1)")
        .number("z0_over_z1", r -> r.z0().abs() / r.z1().abs())
        .number("re_over_rl", r -> (r.z0().re() / r.z1().re() - 1) / 3)
        .number("xe_over_xl", r -> (r.z0().im() / r.z1().im() - 1) / 3)
        .text("evidence", r -> r.line.best().evidence())
        .text("neighbour", r -> r.line.best().coupling().map(StoredCoupling::neighbour).orElse(""))
        .text(
            "z1_holds",
            r ->
                r.line
                    .best()
                    .coupling()
                    .map(c -> c.isSeparated() ? "own" : "own and mutual")
                    .orElse(""))
        .number("x1m_ohm", r -> r.line.mutual(X1_OHM))
        .number("z0m_ohm", r -> r.z0m().abs())
        .number("z0m_deg", r -> r.z0m().degrees())
        .number("z0m_secondary_ohm", r -> r.z0m().abs() * r.secondaryPerPrimary())
        .number("k0m", r -> r.k0m().abs())
        .number("k0m_deg", r -> r.k0m().degrees())
        .of(
            lines.stream()
                .filter(line -> line.has(R1_OHM, X1_OHM))
                .flatMap(line -> Stream.of(End.values()).map(end -> new Relay(line, end)))
                .toList());
  }
}
