/** Complex matrices and functions of them, on EJML. */
@NullMarked
package io.telegrapher.math;

import org.jspecify.annotations.NullMarked;
