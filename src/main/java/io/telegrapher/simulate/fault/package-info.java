/** Faults in the time domain, on coupled pi sections, and the relays that record them. */
@NullMarked
package io.telegrapher.simulate.fault;

import org.jspecify.annotations.NullMarked;
