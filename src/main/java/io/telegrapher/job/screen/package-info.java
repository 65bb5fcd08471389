/** The first half of the main job: from frames to stored moments and frame flags. */
@NullMarked
package io.telegrapher.job.screen;

import org.jspecify.annotations.NullMarked;
