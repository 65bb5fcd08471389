/** The tables that the main job writes. */
@NullMarked
package io.telegrapher.lake.estimate;

import org.jspecify.annotations.NullMarked;
