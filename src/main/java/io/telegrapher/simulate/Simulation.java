package io.telegrapher.simulate;

import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Flag;
import io.telegrapher.phasor.FlagKind;
import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One line's PMUs, for all time. A frame depends only on the scenario and its instant, so ranges
 * may be asked for in any size and in any order.
 */
public final class Simulation {
  private final Map<End, Long> delaysMicros;
  private final BreakerSchedule switching;
  private final Recorder recorder;
  private final List<BadData> badData;
  private final List<Scenario.Disturbance> disturbances;
  private final double frameMicros;
  private final int reportedConductors;
  private final Noise noise;
  private final IndexedRandom randomness;
  private final OperatingPoints points;
  private final Truth truth;
  private final Set<End> endsOnBusVts;

  Simulation(Scenario scenario) {
    badData = List.copyOf(scenario.badData);
    disturbances = List.copyOf(scenario.disturbances);
    frameMicros = Micros.SECOND / scenario.framesPerSecond;
    reportedConductors = scenario.positiveSequence ? 1 : scenario.firstLine().conductors();
    noise = scenario.noise;
    endsOnBusVts = scenario.endsOnBusVts();
    randomness = new IndexedRandom(scenario.seed);
    delaysMicros = Map.copyOf(scenario.delaysMicros);
    switching = new BreakerSchedule(scenario);
    recorder = new Recorder(scenario);
    points = new OperatingPoints(scenario);
    truth = new Truth(scenario, points, switching);
  }

  public Truth truth() {
    return truth;
  }

  public List<BadData> badData() {
    return badData;
  }

  /** 3 for a single circuit, or 1 where the frames hold positive sequence alone. */
  public int reportedConductors() {
    return reportedConductors;
  }

  public Frames frames(TimeRange range) {
    Frames clean = clean(firstFrameFrom(range.startMicros()), firstFrameFrom(range.endMicros()));
    double frequencyHz = truth.line(range.startMicros()).frequencyHz();
    List<Flag> flags = flagsOfFlaws(clean.sending());
    Frames spoiled =
        new Injector(
                clean, frequencyHz, randomness.of("bad data"), this::lastFrameBefore, endsOnBusVts)
            .inject(badData);
    recorder.round(spoiled.sending());
    recorder.round(spoiled.receiving());
    flags.addAll(spoiled.injected());
    flags.sort(Comparator.comparingLong(Flag::firstMicros));
    return new Frames(spoiled.sending(), spoiled.receiving(), flags);
  }

  /** The range's frames, made as they are asked for, in pieces that are aligned like windows. */
  public Stream<Frames> chunks(TimeRange range, long chunkMicros) {
    return pieces(range, chunkMicros).map(this::frames);
  }

  public long frameCount(TimeRange range) {
    return firstFrameFrom(range.endMicros()) - firstFrameFrom(range.startMicros());
  }

  /** The range, cut wherever a window of this length ends. */
  public static Stream<TimeRange> pieces(TimeRange range, long chunkMicros) {
    return LongStream.iterate(
            TimeRange.aligned(range.startMicros(), chunkMicros).startMicros(),
            start -> start < range.endMicros(),
            start -> start + chunkMicros)
        .mapToObj(start -> new TimeRange(start, start + chunkMicros).intersection(range));
  }

  private Frames lastFrameBefore(long micros) {
    return clean(firstFrameFrom(micros) - 1, firstFrameFrom(micros));
  }

  /** The frames that no screen should pass although nothing was injected into them. */
  private List<Flag> flagsOfFlaws(FrameBuffer frames) {
    List<Flag> flags = new ArrayList<>();
    if (frames.size() == 0) {
      return flags;
    }
    TimeRange range = new TimeRange(frames.micros()[0], frames.micros()[frames.size() - 1] + 1);
    for (TimeRange outage :
        Truth.spells(range, at -> truth.breakers(at) == BreakerState.BOTH_OPEN)) {
      addFlag(flags, outage, FlagKind.OUT_OF_SERVICE, null);
    }
    for (End end : End.values()) {
      for (TimeRange offset : Truth.spells(range, at -> truth.isGrosslyOff(end, at))) {
        addFlag(flags, offset, FlagKind.CLOCK_OFFSET, end);
      }
    }
    return flags;
  }

  private void addFlag(List<Flag> flags, TimeRange during, FlagKind kind, @Nullable End end) {
    long first = firstFrameFrom(during.startMicros());
    long count = frameCount(during);
    if (count > 0) {
      flags.add(new Flag(micros(first), micros(first + count - 1), count, kind, end, null, null));
    }
  }

  private Frames clean(long firstFrame, long endFrame) {
    if (!recorder.hasDeadbands()) {
      return measured(firstFrame, endFrame);
    }
    long lead =
        firstFrameFrom(
            TimeRange.aligned(micros(firstFrame), Recorder.LONGEST_HOLD_MICROS).startMicros());
    Frames longer = measured(lead, endFrame);
    Frames frames = noFrames();
    for (End end : End.values()) {
      recorder.holdMagnitudes(longer.at(end));
      frames
          .at(end)
          .append(longer.at(end), (int) (firstFrame - lead), (int) (endFrame - firstFrame));
    }
    return frames;
  }

  private Frames measured(long firstFrame, long endFrame) {
    Frames frames = noFrames();
    int rows = Math.toIntExact(endFrame - firstFrame);
    frames.sending().extend(rows);
    frames.receiving().extend(rows);
    Stream.of(End.values())
        .collect(Collectors.groupingBy(end -> delaysMicros.getOrDefault(end, 0L)))
        .forEach((delay, ends) -> measure(frames, firstFrame, ends, delay));
    return frames;
  }

  private void measure(Frames frames, long firstFrame, List<End> ends, long delayMicros) {
    int channels = 4 * truth.line(micros(firstFrame)).conductors();
    NoiseStream noiseStream = new NoiseStream(noise, randomness.of("noise"), channels, firstFrame);
    FrameMaker maker = new FrameMaker(points, disturbances, noiseStream, truth, channels);
    for (int row = 0; row < frames.sending().size(); row++) {
      long stamp = micros(firstFrame + row);
      maker.make(firstFrame + row - delayMicros / frameMicros, stamp - delayMicros);
      for (End end : ends) {
        maker.report(end, stamp, frames.at(end), row);
      }
    }
    ends.forEach(end -> switching.addDeadCurrents(frames.at(end), end, delayMicros));
  }

  private Frames noFrames() {
    return new Frames(
        new FrameBuffer(reportedConductors), new FrameBuffer(reportedConductors), List.of());
  }

  /** Frames are counted from a recent instant, so that a double holds their times exactly. */
  private long micros(long frame) {
    return Scenario.START_MICROS + Math.round(frame * frameMicros);
  }

  private long firstFrameFrom(long micros) {
    long frame = (long) Math.floor((micros - Scenario.START_MICROS) / frameMicros);
    return micros(frame) < micros ? frame + 1 : frame;
  }
}
