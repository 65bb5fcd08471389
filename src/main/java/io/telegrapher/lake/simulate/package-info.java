/** Writes a simulated fleet: its frames, weather, study file and truth. */
@NullMarked
package io.telegrapher.lake.simulate;

import org.jspecify.annotations.NullMarked;
