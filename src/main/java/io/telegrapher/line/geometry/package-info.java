/** A line's constants at any frequency, from its conductors and where they hang. */
@NullMarked
package io.telegrapher.line.geometry;

import org.jspecify.annotations.NullMarked;
