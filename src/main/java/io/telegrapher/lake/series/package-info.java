/** A line's stored results as later studies read them: joined by window, or at their best. */
@NullMarked
package io.telegrapher.lake.series;

import org.jspecify.annotations.NullMarked;
