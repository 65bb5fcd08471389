package io.telegrapher.fault.fit;

import io.telegrapher.fault.FaultKind;
import io.telegrapher.fault.MeasuredEvent;
import io.telegrapher.fault.Place;
import org.jspecify.annotations.Nullable;

/**
 * An event with the story that is told of it, and its own unknowns.
 *
 * @param kind null while only the state before the fault is being fitted
 * @param hasHiddenReactors whether shunt reactors that the study does not list lie inside the CTs
 * @param misfit the error allowed to each phasor beyond its noise, as a share of its size
 */
@SuppressWarnings("ArrayRecordComponent") // Flink can serialize arrays.
public record EventModel(
    MeasuredEvent event,
    @Nullable FaultKind kind,
    Place place,
    boolean hasHiddenReactors,
    double misfit,
    double[] unknowns) {
  /** How much later the receiving end's inception was found than the sending end's. */
  static final int LAG_RADIANS = 0;

  static final int LOCATION_SHARE = 1;
  static final int SENDING_REACTOR = 2;
  static final int RECEIVING_REACTOR = 3;

  double lagSeconds() {
    return unknowns[LAG_RADIANS] / (2 * Math.PI * event.frequencyHz());
  }

  EventModel as(FaultKind newKind, Place newPlace) {
    return new EventModel(event, newKind, newPlace, hasHiddenReactors, misfit, unknowns);
  }

  EventModel withHiddenReactors() {
    return new EventModel(event, kind, place, true, misfit, unknowns);
  }

  EventModel withMisfit(double share) {
    return new EventModel(event, kind, place, hasHiddenReactors, share, unknowns);
  }

  EventModel withUnknowns(double[] values) {
    return new EventModel(event, kind, place, hasHiddenReactors, misfit, values);
  }
}
