/** Models of a transmission line. */
@NullMarked
package io.telegrapher.line;

import org.jspecify.annotations.NullMarked;
