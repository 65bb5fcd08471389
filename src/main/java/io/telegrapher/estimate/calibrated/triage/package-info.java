/** Screening across windows: which samples agree with each other, and what ails the rest. */
@NullMarked
package io.telegrapher.estimate.calibrated.triage;

import org.jspecify.annotations.NullMarked;
