/** The estimators as a plain Java library. No other package is kept stable between releases. */
@NullMarked
package io.telegrapher.api;

import org.jspecify.annotations.NullMarked;
