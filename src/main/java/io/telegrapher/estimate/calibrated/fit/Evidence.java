package io.telegrapher.estimate.calibrated.fit;

import org.ejml.data.DMatrixRMaj;

/** The data's log-likelihood about the current values: its curvature and its slope. */
record Evidence(DMatrixRMaj information, double[] gradient) {}
