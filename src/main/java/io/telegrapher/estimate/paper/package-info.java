/** The estimators of Shi et al. 2011 and of Faria and Araneo 2017, on moments. */
@NullMarked
package io.telegrapher.estimate.paper;

import org.jspecify.annotations.NullMarked;
