/** Plots of what the physics of a line gives. */
@NullMarked
package io.telegrapher.report.line;

import org.jspecify.annotations.NullMarked;
