/** Line constants from moments. */
@NullMarked
package io.telegrapher.estimate;

import org.jspecify.annotations.NullMarked;
