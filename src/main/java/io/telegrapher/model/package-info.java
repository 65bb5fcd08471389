/** Planning cases in PSS/E's and MATPOWER's text formats: their branches, and edits in place. */
@NullMarked
package io.telegrapher.model;

import org.jspecify.annotations.NullMarked;
