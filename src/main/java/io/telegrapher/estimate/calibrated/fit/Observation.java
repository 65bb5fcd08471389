package io.telegrapher.estimate.calibrated.fit;

/**
 * One set of balances as the normal equations take it.
 *
 * @param causes as free of noise as can be told
 * @param variances of each balance's complex residual
 * @param heatTerms the factor of each heat term
 */
record Observation(double[] causes, double[] residual, double[] variances, double[] heatTerms) {}
