package io.telegrapher.storage.parquet;

/** Gives bytes of a file by their position in it. */
@FunctionalInterface
interface FileBytes {
  /** Fills the start of the target. */
  void read(long position, byte[] target, int length);
}
