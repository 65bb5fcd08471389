package io.telegrapher.estimate.job;

import io.telegrapher.estimate.AirTemperature;
import io.telegrapher.estimate.Estimator;
import io.telegrapher.estimate.NetworkContext;
import io.telegrapher.estimate.Outlook;
import io.telegrapher.estimate.calibrated.CalibratedEstimator;
import io.telegrapher.estimate.method.Method;
import io.telegrapher.line.Estimate;
import io.telegrapher.line.Status;
import io.telegrapher.phasor.FrameCounts;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.storage.Fingerprint;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.Study;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What to fit, and how.
 *
 * @param setAside the ids of the lines whose frames are only counted
 */
public record FitSettings(
    Study study,
    Method method,
    Outlook outlook,
    long windowMicros,
    TimeRange range,
    MatrixScope matrices,
    Set<String> setAside)
    implements Serializable {

  /** With no line set aside. */
  public FitSettings(
      Study study,
      Method method,
      Outlook outlook,
      long windowMicros,
      TimeRange range,
      MatrixScope matrices) {
    this(study, method, outlook, windowMicros, range, matrices, Set.of());
  }

  /** For what spans the {@code matrices} table gets rows. */
  public enum MatrixScope {
    ARCHIVE,
    WINDOWS
  }

  /** Calibration takes one circuit, so a double circuit falls back to the modal method. */
  Method methodOf(LineSpec line) {
    boolean doubleCircuit = line.setting().find("second-circuit").isPresent();
    return method == Method.CALIBRATED && doubleCircuit ? Method.MODAL : method;
  }

  Estimator estimator(LineSpec line) {
    return estimator(line, AirTemperature.UNKNOWN, NetworkContext.NONE);
  }

  Estimator estimator(LineSpec line, AirTemperature air, NetworkContext context) {
    if (setAside.contains(line.id())) {
      return new Withheld();
    }
    return methodOf(line) == Method.CALIBRATED
        ? calibrated(line, air, context)
        : methodOf(line).estimator(line.setup(), windowMicros, outlook);
  }

  CalibratedEstimator calibrated(LineSpec line, AirTemperature air, NetworkContext context) {
    return new CalibratedEstimator(line.setup(), air, windowMicros, outlook, context);
  }

  /**
   * Of all these settings as they bear on one line, but for the range. What the keys that are left
   * out can do to a fit is in the line's setup.
   */
  String fingerprint(String lineId) {
    LineSpec line = study.line(lineId);
    Map<String, String> keys = new HashMap<>();
    line.setting().entries().forEach((key, value) -> keys.put(key, value.ahead().canonical()));
    keys.keySet().removeAll(List.of("catalog", "branch", "conductor", "thermal", "relay"));
    return Fingerprint.of(
        keys,
        line.setup(),
        line.lengthKm(),
        study.stationOf(line.sending()).orElse(null),
        study.stationOf(line.receiving()).orElse(null),
        methodOf(line),
        outlook,
        windowMicros,
        matrices,
        setAside.contains(lineId));
  }

  /** Why there is no estimate from a line's frames of which none was used. */
  Estimate withoutFrames(LineSpec line, FrameCounts counts) {
    if (setAside.contains(line.id())) {
      return Estimate.none(Status.SET_ASIDE);
    }
    if (counts.frames() == 0) {
      return Estimate.none(Status.TOO_FEW_FRAMES);
    }
    return Estimate.none(
        2 * counts.outOfService() >= counts.frames() ? Status.OUT_OF_SERVICE : Status.BAD_DATA);
  }

  FitSettings over(TimeRange other) {
    return new FitSettings(study, method, outlook, windowMicros, other, matrices, setAside);
  }

  FitSettings settingAside(Set<String> lineIds) {
    return new FitSettings(
        study, method, outlook, windowMicros, range, matrices, Set.copyOf(lineIds));
  }
}
