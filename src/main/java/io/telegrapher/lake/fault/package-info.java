/** Relay records in the lake, and the tables of the faults job. */
@NullMarked
package io.telegrapher.lake.fault;

import org.jspecify.annotations.NullMarked;
