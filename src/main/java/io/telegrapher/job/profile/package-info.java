/** Profiles of a line, at one instant or for every window. */
@NullMarked
package io.telegrapher.job.profile;

import org.jspecify.annotations.NullMarked;
