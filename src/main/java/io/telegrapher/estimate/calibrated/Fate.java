package io.telegrapher.estimate.calibrated;

import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.estimate.calibrated.triage.Finding;
import org.jspecify.annotations.Nullable;

/**
 * What became of a sample.
 *
 * @param period the one that it is measured by, or was judged by; null if there is none
 * @param fault why it is kept out, or null
 */
record Fate(Sample sample, @Nullable Period period, @Nullable Finding fault) {}
