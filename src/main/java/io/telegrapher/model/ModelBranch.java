package io.telegrapher.model;

import io.telegrapher.line.Quantity;
import java.util.List;
import java.util.Map;

/**
 * A branch of a planning case, in per unit on the system's base. Only a line has values.
 *
 * @param circuit in upper case; MATPOWER has none, so its parallel branches are counted from 1
 * @param bPu the charging of both ends together
 * @param lineShuntsPu the susceptance that the case connects at the line's ends, besides that
 */
public record ModelBranch(
    ModelBus from,
    ModelBus to,
    String circuit,
    Kind kind,
    boolean isInService,
    double baseMva,
    double rPu,
    double xPu,
    double bPu,
    double lineShuntsPu) {

  /** What a branch holds of a line, in the order of both formats. */
  public static final List<Quantity> QUANTITIES =
      List.of(Quantity.R1_OHM, Quantity.X1_OHM, Quantity.B1_US);

  /** PSS/E's default THRSHZ, up to which it joins the two buses into one. */
  private static final double TIE_PU = 1e-4;

  /** What a branch stands for. */
  public enum Kind {
    LINE,
    /** A breaker, a switch or a jumper. */
    TIE,
    SERIES_CAPACITOR,
    TRANSFORMER;

    /** Of a branch that the case does not itself call a transformer or a switch. */
    static Kind of(ModelBus from, ModelBus to, double rPu, double xPu) {
      if (to.baseKv() > 0 && !from.suits(to.baseKv())) {
        return TRANSFORMER;
      }
      if (rPu == 0 && Math.abs(xPu) <= TIE_PU) {
        return TIE;
      }
      return xPu < 0 ? SERIES_CAPACITOR : LINE;
    }
  }

  /** The numbers of its buses, the same whichever way round it is written. */
  public List<Integer> buses() {
    return between(from.number(), to.number());
  }

  public static List<Integer> between(int one, int other) {
    return List.of(Math.min(one, other), Math.max(one, other));
  }

  /** Between unequal bases, programs disagree on what its per-unit values mean. */
  public boolean hasOneBase() {
    return from.baseKv() == to.baseKv();
  }

  /** R and X in ohms and B in microsiemens. The nominal voltage serves if the case has no base. */
  public Map<Quantity, Double> values(double nominalKv) {
    return Map.of(
        Quantity.R1_OHM, rPu * base(Quantity.R1_OHM, nominalKv),
        Quantity.X1_OHM, xPu * base(Quantity.X1_OHM, nominalKv),
        Quantity.B1_US, bPu * base(Quantity.B1_US, nominalKv));
  }

  /** One per unit, in the quantity's unit. */
  public double base(Quantity quantity, double nominalKv) {
    double kv = from.baseKv() > 0 ? from.baseKv() : nominalKv;
    double ohm = kv * kv / baseMva;
    return quantity.isSusceptance() ? 1e6 / ohm : ohm;
  }

  /** Such as {@code 101-102 circuit 1}. */
  public String label() {
    return from.number() + "-" + to.number() + " circuit " + circuit;
  }
}
