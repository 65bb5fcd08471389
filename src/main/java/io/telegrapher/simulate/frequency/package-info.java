/** Two-ended measurements of a line whose constants depend on frequency. */
@NullMarked
package io.telegrapher.simulate.frequency;

import org.jspecify.annotations.NullMarked;
