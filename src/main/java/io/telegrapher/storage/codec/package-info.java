/** Expands Parquet's compressed pages without Hadoop, which a cluster may lack. */
@NullMarked
package io.telegrapher.storage.codec;

import org.jspecify.annotations.NullMarked;
