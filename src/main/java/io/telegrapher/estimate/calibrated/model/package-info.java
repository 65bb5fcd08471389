/** A line seen through imperfect transformers: its equations and their unknowns. */
@NullMarked
package io.telegrapher.estimate.calibrated.model;

import org.jspecify.annotations.NullMarked;
