/** The main job, from a study's archive to published tables. */
@NullMarked
package io.telegrapher.job.estimate;

import org.jspecify.annotations.NullMarked;
