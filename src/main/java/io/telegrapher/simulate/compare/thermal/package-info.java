/** The accuracy of conductor temperature, on simulated lines. */
@NullMarked
package io.telegrapher.simulate.compare.thermal;

import org.jspecify.annotations.NullMarked;
