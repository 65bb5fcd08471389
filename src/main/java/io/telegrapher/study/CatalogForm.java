package io.telegrapher.study;

/** What a catalog's sequence values are. The two differ by 2% in the X of a 250 km line. */
public enum CatalogForm {
  /** The constants per length, times the length. */
  DISTRIBUTED,
  /** The equivalent pi, which a power flow needs. */
  PI
}
