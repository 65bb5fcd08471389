/** Sweeps in, and the frequency job's tables out. */
@NullMarked
package io.telegrapher.lake.frequency;

import org.jspecify.annotations.NullMarked;
