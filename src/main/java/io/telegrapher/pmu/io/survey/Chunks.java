package io.telegrapher.pmu.io.survey;

import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.pmu.io.FrameCursor;
import io.telegrapher.pmu.io.FrameGroup;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Reads a group of rows a few thousand at a time, holding only the current ones. */
final class Chunks {
  private static final int ROWS = 8192;

  private Chunks() {}

  /**
   * Shows the wanted terminals' frames to a visitor, until it returns false or enough are read.
   *
   * @return whether the group was read to its end
   */
  static boolean visit(
      FrameGroup group,
      long mostRows,
      Predicate<String> isWanted,
      Predicate<Map<String, FrameBuffer>> visitor) {
    FrameCursor cursor = group.open();
    // The last signal of even the first frame may stand near the end.
    long limit = group.isScattered() ? Long.MAX_VALUE : mostRows;
    for (long done = 0; done < limit; done += ROWS) {
      Map<String, FrameBuffer> chunk = new TreeMap<>();
      int asked = (int) Math.min(ROWS, limit - done);
      int rows =
          cursor.read(
              asked,
              (terminal, conductors, frames) ->
                  isWanted.test(terminal)
                      ? chunk.computeIfAbsent(terminal, name -> new FrameBuffer(conductors))
                      : null);
      boolean goesOn = visitor.test(chunk);
      if (rows < asked || !goesOn) {
        return rows < asked;
      }
    }
    return false;
  }
}
