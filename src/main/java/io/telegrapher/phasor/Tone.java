package io.telegrapher.phasor;

import io.telegrapher.math.Complex;

/** One mode's phasors at one frequency, in volts and in amperes that flow into the line. */
public record Tone(double hz, Complex vs, Complex is, Complex vr, Complex ir) {
  public Complex at(Port port) {
    return switch (port) {
      case SENDING_VOLTAGE -> vs;
      case SENDING_CURRENT -> is;
      case RECEIVING_VOLTAGE -> vr;
      case RECEIVING_CURRENT -> ir;
    };
  }
}
