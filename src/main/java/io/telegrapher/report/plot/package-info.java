/** Line plots as standalone SVG. */
@NullMarked
package io.telegrapher.report.plot;

import org.jspecify.annotations.NullMarked;
