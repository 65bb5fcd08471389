/** The study of Costa et al. 2018 and its extensions, on simulated faults. */
@NullMarked
package io.telegrapher.compare.fault;

import org.jspecify.annotations.NullMarked;
