/** A line's series impedance as a function of frequency (Gerez et al. 2022). */
@NullMarked
package io.telegrapher.frequency;

import org.jspecify.annotations.NullMarked;
