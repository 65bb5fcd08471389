/** What lines tell each other: parallel circuits, shared VTs, and which station is at fault. */
@NullMarked
package io.telegrapher.estimate.network;

import org.jspecify.annotations.NullMarked;
