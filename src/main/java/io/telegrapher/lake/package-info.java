/** Files in and out, through Flink's file systems. */
@NullMarked
package io.telegrapher.lake;

import org.jspecify.annotations.NullMarked;
