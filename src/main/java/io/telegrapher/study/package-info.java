/** The study file as validated records. */
@NullMarked
package io.telegrapher.study;

import org.jspecify.annotations.NullMarked;
