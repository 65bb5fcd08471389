package io.telegrapher.frequency.fit;

/** The ways to fit Z(s): the default, and then Gerez's five solvers of Levy's equations. */
public enum Solver {
  VECTOR,
  LS,
  LS_QR,
  WLS,
  WLS_QR,
  RLS
}
