/** Constants in the forms that power-flow programs and relay engineers take. */
@NullMarked
package io.telegrapher.export;

import org.jspecify.annotations.NullMarked;
