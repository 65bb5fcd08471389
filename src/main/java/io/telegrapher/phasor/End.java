package io.telegrapher.phasor;

/** One of a line's two ends. */
public enum End {
  SENDING,
  RECEIVING;

  public End other() {
    return this == SENDING ? RECEIVING : SENDING;
  }
}
