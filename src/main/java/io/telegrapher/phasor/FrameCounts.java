package io.telegrapher.phasor;

import java.io.Serializable;

/**
 * What became of a line's frames. Each frame is used, unpaired or flagged.
 *
 * @param rows as read, one for each terminal and frame, duplicates included
 * @param duplicateRows rows that were merged into another of the same terminal and instant
 * @param frames instants seen at either end
 * @param outOfService the flagged frames in which no current flowed
 */
public record FrameCounts(
    long rows, long duplicateRows, long frames, long unpaired, long outOfService, long used)
    implements Serializable {

  public static final FrameCounts NONE = new FrameCounts(0, 0, 0, 0, 0, 0);

  public long flagged() {
    return frames - unpaired - used;
  }

  public FrameCounts plus(FrameCounts other) {
    return new FrameCounts(
        rows + other.rows,
        duplicateRows + other.duplicateRows,
        frames + other.frames,
        unpaired + other.unpaired,
        outOfService + other.outOfService,
        used + other.used);
  }

  /** These counts after a later screening has kept only so many frames. */
  public FrameCounts withUsed(long stillUsed) {
    return new FrameCounts(rows, duplicateRows, frames, unpaired, outOfService, stillUsed);
  }
}
