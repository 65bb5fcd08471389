package io.telegrapher.fault.fit;

import io.telegrapher.estimate.Quantity;
import io.telegrapher.fault.AlignedEvent;
import io.telegrapher.fault.EventRecords;
import io.telegrapher.fault.FaultKind;
import io.telegrapher.fault.MeasuredEvent;
import io.telegrapher.fault.Place;
import io.telegrapher.line.Sequence;
import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import java.util.List;

/**
 * One event fitted by itself, which settles its story before it is pooled with the line's others.
 *
 * @param lineUnknowns where it left the line's model
 */
@SuppressWarnings("ArrayRecordComponent") // Flink can serialize arrays.
public record SingleEvent(EventModel model, double[] lineUnknowns) {
  static final double LOOSEST_MISFIT = 0.1;
  static final double MISFIT_STEP = 2.5;

  private static final double TIGHTEST_MISFIT = 1e-4;
  private static final double STEADY_MISFIT = 0.01;

  /** Below this, currents into the middle of the line oppose each other: they pass through. */
  private static final double THROUGH_CORRELATION = -0.25;

  private static final double FAULTED_SHARE = 0.25;
  private static final double GROUNDED_SHARE = 0.1;

  /** No overhead line has less than this share of the usual susceptance, but one with reactors. */
  private static final double LEAST_CHARGING_SHARE = 0.62;

  private static final double SUSPECT_MISFIT = 0.005;

  public static SingleEvent of(FaultLine line, MeasuredEvent event) {
    EventModel unread = EventModel.unread(event, STEADY_MISFIT, lagRadians(event));
    Fit steady = Fit.starting(line, List.of(unread), Purpose.LOCATION).solved();
    EventModel story =
        line.sections().size() > 1
            ? classified(steady)
            : classified(steady).withHiddenTranspositions();
    Fit start = Fit.starting(line, List.of(story), Purpose.LOCATION);
    Fit fit = tightened(start);
    boolean lacksCharging = lacksCharging(fit);
    if (lacksCharging || misfit(fit) > SUSPECT_MISFIT) {
      Fit compensated = tightened(start.withEach(EventModel::withHiddenReactors));
      fit = lacksCharging || misfit(compensated) < misfit(fit) / MISFIT_STEP ? compensated : fit;
    }
    return new SingleEvent(fit.events().get(0), fit.line().unknowns());
  }

  public AlignedEvent aligned(EventRecords records) {
    return records.aligned(model.event(), model.place(), model.lagSeconds());
  }

  /** Whether some line could have given both ends' records. */
  public boolean isConsistent() {
    return model.misfit() < LOOSEST_MISFIT;
  }

  /** The angle between the ends' voltages before the fault, which is the lag but for the load's. */
  private static double lagRadians(MeasuredEvent event) {
    ComplexMatrix sending = event.before().sending().column().block(0, 0, 3, 1);
    ComplexMatrix receiving = event.before().receiving().column().block(0, 0, 3, 1);
    Complex product = sending.adjoint().times(receiving).at(0, 0);
    double volts = event.during().sending().column().block(0, 0, 3, 1).norm();
    return Math.sqrt(product.abs()) > FAULTED_SHARE * volts ? product.radians() : 0;
  }

  private static EventModel classified(Fit steady) {
    EventModel model = steady.events().get(0);
    MeasuredEvent event = model.event();
    Network.Point middle = new Network(steady.line(), model).at(0.5);
    ComplexMatrix change = event.during().column().minus(event.before().column());
    ComplexMatrix fault = middle.faultCurrent().times(change);
    ComplexMatrix near = middle.currentFromSending().times(change);
    ComplexMatrix far = fault.minus(near);
    double correlation =
        near.adjoint().times(far).at(0, 0).re() / Math.pow(Math.max(near.norm(), far.norm()), 2);
    if (correlation < THROUGH_CORRELATION) {
      return model.as(event.signature().kind(), Place.EXTERNAL);
    }
    FaultKind kind =
        FaultKind.of(phase -> fault.at(phase, 0).abs() > FAULTED_SHARE * fault.largestAbs());
    double groundAmperes = 3 * Sequence.FROM_PHASES.times(fault).at(0, 0).abs();
    return model.as(
        groundAmperes > GROUNDED_SHARE * fault.largestAbs() ? kind.grounded() : kind,
        Place.INTERNAL);
  }

  /**
   * Allows less and less misfit for as long as the event can bear it, which also guides the fit.
   */
  private static Fit tightened(Fit start) {
    Fit fit = start.withEach(event -> event.withMisfit(LOOSEST_MISFIT)).solved();
    while (misfit(fit) / MISFIT_STEP > TIGHTEST_MISFIT) {
      Fit tighter = fit.withEach(event -> event.withMisfit(event.misfit() / MISFIT_STEP)).solved();
      if (!(tighter.strain(tighter.events().get(0)) < 1)) {
        break;
      }
      fit = tighter;
    }
    return fit;
  }

  private static boolean lacksCharging(Fit fit) {
    FaultLine line = fit.line().line();
    double least =
        line.lengthKm() != null || line.catalog().containsKey(Quantity.B1_US)
            ? LEAST_CHARGING_SHARE
            : 0;
    int unknown = LineModel.B1_OVER_EXPECTED;
    return fit.line().unknowns()[unknown] + 2 * new Linearisation(fit).lineSd(unknown) < least;
  }

  private static double misfit(Fit fit) {
    return fit.events().get(0).misfit();
  }
}
