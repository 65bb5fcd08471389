/** Rational functions fitted to impedances at many frequencies. */
@NullMarked
package io.telegrapher.frequency.fit;

import org.jspecify.annotations.NullMarked;
