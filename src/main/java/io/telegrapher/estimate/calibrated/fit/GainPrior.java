package io.telegrapher.estimate.calibrated.fit;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** What is believed of every channel's ratio, then of their phases, and last of the clock. */
record GainPrior(double[] means, DMatrixRMaj precision) {

  /** Independent errors about zero. */
  static GainPrior of(double[] sds) {
    return new GainPrior(
        new double[sds.length],
        CommonOps_DDRM.diag(Arrays.stream(sds).map(sd -> 1 / (sd * sd)).toArray()));
  }
}
