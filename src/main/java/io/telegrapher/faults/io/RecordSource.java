package io.telegrapher.faults.io;

import io.telegrapher.comtrade.RelayRecord;
import java.io.Serializable;
import java.util.List;

/** Where one relay record is kept. */
public sealed interface RecordSource extends Serializable permits ComtradeSource, ParquetSource {

  /** The path, for people; inside a zip it goes on after a {@code !}. */
  String name();

  /** The record and what was irregular about it; damage is an {@link InputException}. */
  Content read();

  /** A record, with remarks as sentences. */
  record Content(RelayRecord record, List<String> remarks) {}
}
