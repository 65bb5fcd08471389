/** Conductor temperature from resistance, its heat balance, and the sag that follows. */
@NullMarked
package io.telegrapher.thermal;

import org.jspecify.annotations.NullMarked;
