/** Records of relays and concentrators, and their COMTRADE form (IEEE C37.111) as bytes. */
@NullMarked
package io.telegrapher.comtrade;

import org.jspecify.annotations.NullMarked;
