package io.telegrapher.phasor;

import java.util.Arrays;

/**
 * One terminal's frames as growing columns, so that no object is made for a frame. The channels are
 * the voltages and then the currents, in RMS volts to ground, amperes into the line and degrees; an
 * absent value is NaN. The arrays are the live storage and are replaced when the buffer grows.
 */
public final class FrameBuffer {
  private static final int FIRST_CAPACITY = 16;

  private final double[][] columns;
  private long[] micros = new long[FIRST_CAPACITY];
  private int[] stat = new int[FIRST_CAPACITY];
  private int size;

  /** A buffer for 3 conductors, or for 1 where the archive holds positive sequence alone. */
  public FrameBuffer(int conductors) {
    columns = new double[4 * conductors][FIRST_CAPACITY];
  }

  public int conductors() {
    return columns.length / 4;
  }

  public int channels() {
    return columns.length / 2;
  }

  public int size() {
    return size;
  }

  public long[] micros() {
    return micros;
  }

  /** The C37.118 status words, masked to 16 bits; 0 where the archive has none. */
  public int[] stat() {
    return stat;
  }

  public double[] magnitudes(int channel) {
    return columns[2 * channel];
  }

  public double[] degrees(int channel) {
    return columns[2 * channel + 1];
  }

  /** Adds rows at the end, every column of which the caller must fill, and returns the first. */
  public int extend(int rows) {
    int first = size;
    size += rows;
    if (size > micros.length) {
      int capacity = Math.max(size, micros.length + micros.length / 2);
      micros = Arrays.copyOf(micros, capacity);
      stat = Arrays.copyOf(stat, capacity);
      Arrays.setAll(columns, column -> Arrays.copyOf(columns[column], capacity));
    }
    return first;
  }

  /** Appends consecutive rows of another buffer. */
  public void append(FrameBuffer source, int firstRow, int rows) {
    source.copy(firstRow, this, extend(rows), rows);
  }

  /** Appends the rows of another buffer that the first {@code count} indices name. */
  public void appendRows(FrameBuffer source, int[] rows, int count) {
    int first = extend(count);
    for (int i = 0; i < count; i++) {
      micros[first + i] = source.micros[rows[i]];
      stat[first + i] = source.stat[rows[i]];
    }
    for (int column = 0; column < columns.length; column++) {
      double[] from = source.columns[column];
      double[] to = columns[column];
      for (int i = 0; i < count; i++) {
        to[first + i] = from[rows[i]];
      }
    }
  }

  public void clear() {
    size = 0;
  }

  private void copy(int firstRow, FrameBuffer target, int targetRow, int rows) {
    System.arraycopy(micros, firstRow, target.micros, targetRow, rows);
    System.arraycopy(stat, firstRow, target.stat, targetRow, rows);
    for (int column = 0; column < columns.length; column++) {
      System.arraycopy(columns[column], firstRow, target.columns[column], targetRow, rows);
    }
  }
}
