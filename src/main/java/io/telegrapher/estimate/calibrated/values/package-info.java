/** The constants that follow from a calibration, for a period, a window and an archive. */
@NullMarked
package io.telegrapher.estimate.calibrated.values;

import org.jspecify.annotations.NullMarked;
