package io.telegrapher.fault;

/** Where a fault is, as the line's relays should see it. */
public enum Place {
  INTERNAL,
  EXTERNAL
}
