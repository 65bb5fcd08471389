package io.telegrapher.comtrade;

/** How a DAT file holds its samples. */
public enum DataFormat {
  ASCII,
  BINARY,
  BINARY32,
  FLOAT32
}
