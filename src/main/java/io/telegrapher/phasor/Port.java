package io.telegrapher.phasor;

/** The four groups of channels in a frame, in their order; each has one channel a conductor. */
public enum Port {
  SENDING_VOLTAGE(0, End.SENDING),
  SENDING_CURRENT(1, End.SENDING),
  RECEIVING_VOLTAGE(2, End.RECEIVING),
  RECEIVING_CURRENT(3, End.RECEIVING);

  private final int position;
  private final End end;

  Port(int position, End end) {
    this.position = position;
    this.end = end;
  }

  public static Port ofChannel(int channel, int conductors) {
    return values()[channel / conductors];
  }

  /** A channel's name at its terminal: {@code va} to {@code ic}, or {@code v1} and {@code i1}. */
  public static String channelName(int channel, int conductors) {
    char quantity = ofChannel(channel, conductors).isVoltage() ? 'v' : 'i';
    char phase = conductors == 1 ? '1' : "abc".charAt(channel % 3);
    return "" + quantity + phase;
  }

  public int firstChannel(int conductors) {
    return position * conductors;
  }

  public End end() {
    return end;
  }

  public boolean isVoltage() {
    return position % 2 == 0;
  }
}
