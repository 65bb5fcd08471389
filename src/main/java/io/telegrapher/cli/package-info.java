/** The command line, one class to a command. */
@NullMarked
package io.telegrapher.cli;

import org.jspecify.annotations.NullMarked;
