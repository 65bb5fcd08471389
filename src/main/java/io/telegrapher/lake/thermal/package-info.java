/** Weather files in, and the thermal tables out. */
@NullMarked
package io.telegrapher.lake.thermal;

import org.jspecify.annotations.NullMarked;
