package io.telegrapher.simulate;

import io.telegrapher.phasor.End;
import io.telegrapher.phasor.FlagKind;
import io.telegrapher.phasor.TimeRange;

/**
 * Bad data to inject into the frames of one end.
 *
 * @param channel counted within the end, voltages first, or {@link #ALL_CHANNELS}
 * @param size in the unit that the kind's factory names
 */
public record BadData(Kind kind, TimeRange during, End end, int channel, double size) {
  public static final int ALL_CHANNELS = -1;

  /** What goes wrong, and the flag that it deserves. */
  public enum Kind {
    SPIKES(FlagKind.RESIDUAL),
    ZEROS(FlagKind.MISSING),
    NOT_A_NUMBER(FlagKind.MISSING),
    GAP(FlagKind.MISSING),
    STAT(FlagKind.STAT),
    FROZEN(FlagKind.STALE),
    CLOCK_OFFSET(FlagKind.CLOCK_OFFSET),
    REVERSED(FlagKind.REVERSED_POLARITY),
    SWAPPED_PHASES(FlagKind.SWAPPED_PHASES),
    RATIO_STEP(FlagKind.RATIO_STEP),
    /** A ratio's error grows evenly, and reaches its size at the end of the range. */
    RATIO_DRIFT(FlagKind.RATIO_STEP),
    OUT_OF_SERVICE(FlagKind.OUT_OF_SERVICE);

    private final FlagKind flag;

    Kind(FlagKind flag) {
      this.flag = flag;
    }

    public FlagKind flag() {
      return flag;
    }
  }

  /** In this share of the frames, one magnitude at either end is 1% to 20% too high or low. */
  public static BadData spikes(TimeRange during, double shareOfFrames) {
    return new BadData(Kind.SPIKES, during, End.SENDING, ALL_CHANNELS, shareOfFrames);
  }

  public static BadData zeros(TimeRange during, End end) {
    return new BadData(Kind.ZEROS, during, end, ALL_CHANNELS, 0);
  }

  public static BadData notANumber(TimeRange during, End end, int channel) {
    return new BadData(Kind.NOT_A_NUMBER, during, end, channel, 0);
  }

  public static BadData gap(TimeRange during, End end) {
    return new BadData(Kind.GAP, during, end, ALL_CHANNELS, 0);
  }

  public static BadData stat(TimeRange during, End end, int word) {
    return new BadData(Kind.STAT, during, end, ALL_CHANNELS, word);
  }

  /** The channel repeats the value of the last frame before the range. */
  public static BadData frozen(TimeRange during, End end, int channel) {
    return new BadData(Kind.FROZEN, during, end, channel, 0);
  }

  /** The end samples this much later than it says, so that its angles lead. */
  public static BadData clockOffset(TimeRange during, End end, double micros) {
    return new BadData(Kind.CLOCK_OFFSET, during, end, ALL_CHANNELS, micros);
  }

  public static BadData reversed(TimeRange during, End end, int channel) {
    return new BadData(Kind.REVERSED, during, end, channel, 0);
  }

  /** Phases b and c change places, in voltage and current; for three-phase frames only. */
  public static BadData swappedPhases(TimeRange during, End end) {
    return new BadData(Kind.SWAPPED_PHASES, during, end, ALL_CHANNELS, 0);
  }

  public static BadData ratioStep(TimeRange during, End end, int channel, double percent) {
    return new BadData(Kind.RATIO_STEP, during, end, channel, percent);
  }

  /** Both breakers are open: the VTs still see their buses, and the CTs a trace of noise. */
  public static BadData outOfService(TimeRange during) {
    return new BadData(Kind.OUT_OF_SERVICE, during, End.SENDING, ALL_CHANNELS, 0);
  }
}
