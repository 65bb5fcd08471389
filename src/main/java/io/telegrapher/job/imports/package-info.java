/** Converts a study's files to the standard layout. */
@NullMarked
package io.telegrapher.job.imports;

import org.jspecify.annotations.NullMarked;
