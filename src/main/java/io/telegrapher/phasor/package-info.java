/** Frames, their moments and the flags on them. */
@NullMarked
package io.telegrapher.phasor;

import org.jspecify.annotations.NullMarked;
