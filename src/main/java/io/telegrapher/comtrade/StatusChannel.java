package io.telegrapher.comtrade;

import java.util.BitSet;

/** A contact or logic signal, with a bit for each sample. */
public record StatusChannel(String name, BitSet states) {}
