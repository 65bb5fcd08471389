/** The methods that a user can choose, each as an estimator. */
@NullMarked
package io.telegrapher.estimate.method;

import org.jspecify.annotations.NullMarked;
