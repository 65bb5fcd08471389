/** The second half of the main job: from stored moments to constants. */
@NullMarked
package io.telegrapher.job.fit;

import org.jspecify.annotations.NullMarked;
