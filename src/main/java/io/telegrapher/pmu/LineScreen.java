package io.telegrapher.pmu;

import io.telegrapher.phasor.Flag;
import io.telegrapher.phasor.FlagKind;
import io.telegrapher.phasor.FlagRuns;
import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeOrder;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.Composition.Composed;
import io.telegrapher.pmu.LagSearch.Lag;
import io.telegrapher.pmu.ResidualScreen.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import java.util.stream.Stream;

/**
 * Turns one line's rows into moments and flags. Frames are judged in fixed cells of ten minutes,
 * pooled within their day where they are sparse, so the outcome depends neither on the window nor
 * on how the archive is divided into files or tasks.
 */
public final class LineScreen {
  /** Our choice: the default window, over which conductor temperature changes little. */
  public static final long CELL_MICROS = 10 * Micros.MINUTE;

  /** Sparser cells are pooled. Our choice: enough for the three starts of a robust fit. */
  private static final int ENOUGH_FRAMES = 100;

  private static final int INVALID_STAT = 0xF000;

  private final Wiring wiring;
  private final IntPredicate rejectsStat;
  private final Pooling pooling;
  private final SlotTotals totals;
  private final PairedFrames frames;
  private final List<FrameBuffer> pool;
  private final List<Flag> flags = new ArrayList<>();
  private final List<Flag> flagsOfDay = new ArrayList<>();
  private TimeRange day = new TimeRange(0, 0);
  private long poolStartMicros;
  private Lag lag = Lag.UNTRIED;
  private List<FrameBuffer> earlier = List.of();
  private List<FrameBuffer> earlierAsStamped = List.of();

  /**
   * Starts with no frames.
   *
   * @param slotMicros how finely moments are kept apart; it must divide a cell
   */
  public LineScreen(Wiring wiring, IntPredicate rejectsStat, long slotMicros, Pooling pooling) {
    this.pooling = pooling;
    this.wiring = wiring;
    this.rejectsStat = rejectsStat;
    totals = new SlotTotals(slotMicros);
    frames = new PairedFrames(wiring);
    pool =
        Stream.generate(() -> new FrameBuffer(wiring.phases())).limit(wiring.terminals()).toList();
  }

  /** Screens terminals whose rows are all in memory, in any order, and leaves them unchanged. */
  public static Screened screen(Wiring wiring, List<FrameBuffer> terminals) {
    return screen(wiring, terminals, Pooling.WITH_LATER);
  }

  static Screened screen(Wiring wiring, List<FrameBuffer> terminals, Pooling pooling) {
    LineScreen screen =
        new LineScreen(wiring, stat -> (stat & INVALID_STAT) != 0, CELL_MICROS, pooling);
    List<FrameBuffer> sorted = terminals.stream().map(TimeOrder::sorted).toList();
    sorted.stream()
        .flatMapToLong(rows -> Arrays.stream(rows.micros(), 0, rows.size()))
        .map(micros -> cellOfStamp(micros).startMicros())
        .distinct()
        .sorted()
        .mapToObj(LineScreen::cellOfStamp)
        .forEach(
            cell -> screen.add(cell, sorted.stream().map(rows -> rowsOf(cell, rows)).toList()));
    return screen.finish();
  }

  /** The cell in which a row with this time stamp is judged. */
  public static TimeRange cellOfStamp(long micros) {
    return TimeRange.aligned(micros + FrameGrid.SLACK_MICROS, CELL_MICROS);
  }

  /**
   * Takes the next cell's rows, in any order, and may change them. Their stamps may run {@link
   * FrameGrid#SLACK_MICROS} ahead of the cell. The terminals are in the order of the wiring.
   */
  public void add(TimeRange cell, List<FrameBuffer> terminals) {
    List<Timeline> timelines = terminals.stream().map(rows -> Timeline.of(rows, cell)).toList();
    timelines.subList(0, wiring.ownTerminals()).forEach(this::countRows);
    screen(cell, timelines.stream().map(Timeline::frames).toList());
  }

  /** Takes the next cell of an archive, of which the terminals are composed, and may change it. */
  public void add(TimeRange cell, List<Composition> terminals, Function<String, Timeline> archive) {
    terminals.stream()
        .limit(wiring.ownTerminals())
        .flatMap(terminal -> terminal.names().stream())
        .distinct()
        .forEach(name -> countRows(archive.apply(name)));
    List<Composed> composed = terminals.stream().map(terminal -> terminal.apply(archive)).toList();
    countPassed(composed.subList(0, wiring.ownTerminals()));
    screen(cell, composed.stream().map(Composed::frames).toList());
  }

  private void screen(TimeRange cell, List<FrameBuffer> timelines) {
    if (!day.contains(cell.startMicros())) {
      endDay();
      day = TimeRange.aligned(cell.startMicros(), Micros.DAY);
    }
    if (pooling == Pooling.WITH_EARLIER) {
      judgeWithEarlier(timelines);
    } else if (ownFrames(pool) == 0 && ownFrames(timelines) >= ENOUGH_FRAMES) {
      judge(paired(timelines, timelines), 0);
    } else if (ownFrames(timelines) > 0) {
      addToPool(cell, timelines);
    }
  }

  public Screened finish() {
    endDay();
    return new Screened(totals.slots(), flags);
  }

  private static FrameBuffer rowsOf(TimeRange cell, FrameBuffer sorted) {
    TimeRange stamps = cell.shifted(-FrameGrid.SLACK_MICROS);
    int from = TimeOrder.firstAtOrAfter(sorted.micros(), 0, sorted.size(), stamps.startMicros());
    int to = TimeOrder.firstAtOrAfter(sorted.micros(), from, sorted.size(), stamps.endMicros());
    FrameBuffer rows = new FrameBuffer(sorted.conductors());
    rows.append(sorted, from, to - from);
    return rows;
  }

  private void countRows(Timeline timeline) {
    FrameBuffer rows = timeline.frames();
    timeline.duplicateMicros().forEach(micros -> totals.at(micros).duplicateRows++);
    totals.forEachSlot(rows.micros(), 0, rows.size(), (slot, from, to) -> slot.rows += to - from);
  }

  /** An instant that made no frame at any terminal is still one that was seen, and is unpaired. */
  private void countPassed(List<Composed> own) {
    own.stream()
        .flatMap(terminal -> terminal.passedMicros().stream())
        .distinct()
        .filter(micros -> own.stream().noneMatch(terminal -> has(terminal.frames(), micros)))
        .forEach(micros -> totals.at(micros).unpaired++);
  }

  private static boolean has(FrameBuffer sorted, long micros) {
    int row =
        TimeOrder.firstAtOrAfter(
            sorted.micros(), 0, sorted.size(), micros - FrameGrid.SLACK_MICROS);
    return row < sorted.size() && sorted.micros()[row] <= micros + FrameGrid.SLACK_MICROS;
  }

  private void addToPool(TimeRange cell, List<FrameBuffer> timelines) {
    if (ownFrames(pool) == 0) {
      poolStartMicros = cell.startMicros();
    }
    for (int terminal = 0; terminal < pool.size(); terminal++) {
      pool.get(terminal).append(timelines.get(terminal), 0, timelines.get(terminal).size());
    }
    // A sparse pool waits for the rest of the day if that could not fill another.
    boolean roomForAnother =
        day.endMicros() - cell.endMicros() >= cell.endMicros() - poolStartMicros;
    if (ownFrames(timelines) >= ENOUGH_FRAMES
        || (ownFrames(pool) >= ENOUGH_FRAMES && roomForAnother)) {
      screenPool();
    }
  }

  private void endDay() {
    screenPool();
    flags.addAll(FlagRuns.joined(flagsOfDay));
    flagsOfDay.clear();
    earlier = List.of();
    earlierAsStamped = List.of();
    lag = Lag.UNTRIED;
  }

  private void screenPool() {
    judge(paired(pool, pool), 0);
    pool.forEach(FrameBuffer::clear);
  }

  private int ownFrames(List<FrameBuffer> terminals) {
    return terminals.stream()
        .limit(wiring.ownTerminals())
        .mapToInt(FrameBuffer::size)
        .max()
        .orElse(0);
  }

  /** Fills a sparse cell up with the last frames before it, whose verdicts stand. */
  private void judgeWithEarlier(List<FrameBuffer> timelines) {
    long earlierLagMicros = lag.micros();
    earlierAsStamped = latest(earlierAsStamped, timelines);
    List<FrameBuffer> aligned =
        paired(timelines, ownFrames(timelines) < ENOUGH_FRAMES ? earlierAsStamped : timelines);
    earlier = latest(lag.micros() == earlierLagMicros ? earlier : List.of(), aligned);
    int settled = Math.max(0, ownFrames(earlier) - ownFrames(aligned));
    judge(settled > 0 ? earlier : aligned, settled);
  }

  /** A copy of each terminal's last frames, as many as are enough. */
  private List<FrameBuffer> latest(List<FrameBuffer> before, List<FrameBuffer> cell) {
    List<FrameBuffer> latest = new ArrayList<>();
    for (int terminal = 0; terminal < cell.size(); terminal++) {
      FrameBuffer rows = new FrameBuffer(wiring.phases());
      int own = Math.min(ENOUGH_FRAMES, cell.get(terminal).size());
      if (!before.isEmpty()) {
        FrameBuffer source = before.get(terminal);
        appendLast(rows, source, Math.min(source.size(), ENOUGH_FRAMES - own));
      }
      appendLast(rows, cell.get(terminal), own);
      latest.add(rows);
    }
    return latest;
  }

  private static void appendLast(FrameBuffer target, FrameBuffer source, int rows) {
    target.append(source, source.size() - rows, rows);
  }

  /** Pairs the timelines under the lag that the evidence shows. */
  private List<FrameBuffer> paired(List<FrameBuffer> timelines, List<FrameBuffer> evidence) {
    if (wiring.circuits() == 1) {
      lag = LagSearch.after(lag, evidence.get(0), evidence.get(1));
    }
    LongConsumer unpaired = micros -> totals.at(micros).unpaired++;
    return FramePairing.align(
        TimeShift.undo(timelines, lag.micros(), unpaired), wiring, unpaired, flagsOfDay::add);
  }

  /** Records what becomes of the rows from the first unsettled one on. */
  private void judge(List<FrameBuffer> aligned, int settled) {
    frames.load(aligned, (double) lag.micros() / Micros.SECOND);
    Breakers breakers = new Breakers(wiring, aligned);
    if (new ValueChecks(wiring, rejectsStat, aligned, breakers).judge(frames)) {
      FrozenValues.judge(frames, aligned, breakers);
    }
    CommonTurn.judge(frames, breakers);
    List<Rows> pieces = ResidualScreen.apply(frames, breakers);
    frames.eraseRejected();
    recordVerdicts(settled);
    pieces.forEach(
        rows ->
            totals.forEachSlot(
                frames.micros(), Math.max(settled, rows.from()), rows.to(), this::summarise));
  }

  private void recordVerdicts(int settled) {
    FlagRecorder runs = new FlagRecorder(flagsOfDay::add);
    for (int row = settled; row < frames.size(); row++) {
      Rejection rejection = frames.rejection(row);
      if (rejection == null) {
        runs.endRun();
      } else {
        runs.add(frames.micros()[row], rejection);
        if (rejection.kind() == FlagKind.OUT_OF_SERVICE) {
          totals.at(frames.micros()[row]).outOfService++;
        }
      }
    }
    runs.endRun();
  }

  private void summarise(SlotTotals.Entry slot, int from, int to) {
    slot.paired += to - from;
    Segments.of(frames, from, to).ifPresent(slot.segments::add);
  }
}
