/** Finds an archive's lines, and their branches in a planning case, from samples and names. */
@NullMarked
package io.telegrapher.pmu.matching;

import org.jspecify.annotations.NullMarked;
