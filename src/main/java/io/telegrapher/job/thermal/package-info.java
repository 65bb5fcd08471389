/** The job that turns resistance into temperature and sag. */
@NullMarked
package io.telegrapher.job.thermal;

import org.jspecify.annotations.NullMarked;
