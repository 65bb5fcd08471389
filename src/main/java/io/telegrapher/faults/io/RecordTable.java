package io.telegrapher.faults.io;

import io.telegrapher.comtrade.AnalogChannel;
import io.telegrapher.comtrade.RelayRecord;
import io.telegrapher.comtrade.StatusChannel;
import io.telegrapher.storage.Digest;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.table.Column;
import io.telegrapher.storage.table.LineFiles;
import io.telegrapher.storage.table.Table;
import java.time.temporal.ChronoUnit;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/** The Parquet form of relay records: a file for each, all with the same columns. */
public final class RecordTable {
  static final String STATUS_UNIT = "status";

  /** A channel's value at one sample. */
  public record Sample(
      RelayRecord record, int number, AnalogChannel channel, int index, double value) {}

  public static final Table<Sample> TABLE =
      new Table<>(
          "relay_records",
          "One row for each channel and sample of an imported relay record. A status channel has"
              + " rows only for its first sample and its changes.",
          List.of(
              Column.text("station", "The station's name.", row -> row.record().station()),
              Column.text("device", "The recorder's name.", row -> row.record().device()),
              Column.time(
                  "start", "The time of the record's first sample.", row -> row.record().start()),
              Column.integer(
                  "channel_number", "Counted from 1; analog channels come first.", Sample::number),
              Column.text("channel", "The channel's name.", row -> row.channel().name()),
              Column.text("phase", "As the recorder gives it.", row -> row.channel().phase()),
              Column.text("circuit", "As the recorder gives it.", row -> row.channel().circuit()),
              Column.text("unit", "The channel's own, or `status`.", row -> row.channel().unit()),
              Column.bool(
                  "primary",
                  "False if the record gave no transformer ratio.",
                  row -> row.channel().isPrimary()),
              Column.number(
                  "skew_s",
                  "How late this channel was sampled.",
                  row -> row.channel().skewSeconds()),
              Column.number(
                  "offset_s",
                  "The sample's time after `start`.",
                  row -> row.record().timeline().seconds()[row.index()]),
              Column.bool(
                  "after_gap",
                  "Whether recording broke off before this sample.",
                  row ->
                      Collections.binarySearch(row.record().timeline().gaps(), row.index()) >= 0),
              Column.number("value", "In `unit`; null if missing.", Sample::value)));

  private RecordTable() {}

  /**
   * Writes the record into a folder. The name follows from the content, so a repeat replaces it.
   */
  public static Location write(RelayRecord record, Location folder) {
    byte[] parquet = TABLE.wholeFile(rows(record)).parquet();
    String identity =
        record.device()
            + record.start()
            + record.analog().stream().map(c -> c.name() + Arrays.hashCode(c.values())).toList();
    String part =
        record.start().truncatedTo(ChronoUnit.SECONDS).toString().replace(":", "")
            + "-"
            + Digest.of(identity).substring(0, 12);
    Location file = folder.child(LineFiles.name(record.station(), part));
    file.write(parquet);
    return file;
  }

  /** A view, since a record can have millions of values. */
  private static List<Sample> rows(RelayRecord record) {
    List<Sample> changes = statusChanges(record);
    int analogRows = record.analog().size() * record.samples();
    return new AbstractList<>() {
      @Override
      public Sample get(int row) {
        if (row >= analogRows) {
          return changes.get(row - analogRows);
        }
        AnalogChannel channel = record.analog().get(row / record.samples());
        int index = row % record.samples();
        return new Sample(
            record, row / record.samples() + 1, channel, index, channel.values()[index]);
      }

      @Override
      public int size() {
        return analogRows + changes.size();
      }
    };
  }

  private static List<Sample> statusChanges(RelayRecord record) {
    List<Sample> changes = new ArrayList<>();
    int number = record.analog().size();
    for (StatusChannel status : record.status()) {
      AnalogChannel label =
          new AnalogChannel(status.name(), "", "", STATUS_UNIT, 0, true, new double[0]);
      BitSet states = status.states();
      number++;
      for (int index = 0; index < record.samples(); index++) {
        if (index == 0 || states.get(index) != states.get(index - 1)) {
          changes.add(new Sample(record, number, label, index, states.get(index) ? 1 : 0));
        }
      }
    }
    return changes;
  }
}
