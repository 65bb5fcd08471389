/** The joint errors-in-variables fit of a line and its transformers to one period's samples. */
@NullMarked
package io.telegrapher.estimate.calibrated.fit;

import org.jspecify.annotations.NullMarked;
