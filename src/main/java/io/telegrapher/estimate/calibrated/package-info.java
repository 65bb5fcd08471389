/** The default method, which calibrates the instrument transformers along with the line. */
@NullMarked
package io.telegrapher.estimate.calibrated;

import org.jspecify.annotations.NullMarked;
