/** The frames and constants that a profile starts from, and its tables. */
@NullMarked
package io.telegrapher.lake.profile;

import org.jspecify.annotations.NullMarked;
