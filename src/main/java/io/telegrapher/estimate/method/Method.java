package io.telegrapher.estimate.method;

import io.telegrapher.estimate.Estimator;
import io.telegrapher.estimate.LineSetup;
import io.telegrapher.estimate.paper.PaperMethod;

/** The choices of {@code --method}. */
public enum Method {
  SINGLE,
  DOUBLE,
  LINEAR,
  MODAL;

  public static final Method DEFAULT = LINEAR;

  public Estimator estimator(LineSetup line, long windowMicros) {
    return new PaperEstimator(PaperMethod.valueOf(name()), line, windowMicros);
  }
}
