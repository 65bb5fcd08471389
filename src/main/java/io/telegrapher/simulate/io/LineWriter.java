package io.telegrapher.simulate.io;

import io.telegrapher.estimate.io.FlagRow;
import io.telegrapher.line.LineConstants;
import io.telegrapher.math.Complex;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.Port;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.io.FrameWriter;
import io.telegrapher.simulate.BreakerState;
import io.telegrapher.simulate.Frames;
import io.telegrapher.simulate.Simulation;
import io.telegrapher.simulate.Truth;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.table.LineFiles;
import io.telegrapher.study.LineSpec;
import io.telegrapher.thermal.Span;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes one simulated line's frames and truth.
 *
 * @param outputs what goes into the archive under which name
 */
record LineWriter(
    LineSpec line, Span span, Simulation simulation, List<Output> outputs, Location folder) {
  private static final long WINDOW_MICROS = 10 * Micros.MINUTE;

  /** A day of this many frames or fewer is made once and held; a longer one once for each end. */
  private static final long MOST_FRAMES_HELD = 200_000;

  /** One end's voltages, its currents or both. */
  record Output(String name, End end, boolean hasVoltages, boolean hasCurrents) {}

  void writeDay(TimeRange day, FrameWriter.Precision precision) {
    String date =
        LocalDate.ofInstant(Micros.toInstant(day.startMicros()), ZoneOffset.UTC).toString();
    List<Frames> held =
        simulation.frameCount(day) <= MOST_FRAMES_HELD
            ? List.of(simulation.frames(day))
            : List.of();
    List<FlagRow> flags = new ArrayList<>();
    int conductors = simulation.reportedConductors();
    for (Output output : outputs) {
      flags.clear();
      Iterator<Frames> chunks =
          held.isEmpty() ? simulation.chunks(day, WINDOW_MICROS).iterator() : held.iterator();
      new FrameWriter(
              output.name,
              conductors,
              precision,
              channel -> channel < conductors ? output.hasVoltages : output.hasCurrents)
          .write(
              folder.child("pmu").child(folderName(output.name)).child(date + ".parquet"),
              buffers(chunks, output.end, flags));
    }
    TruthTables.FLAGS.file(line.id(), date, flags).writeUnder(truthFolder());
    TruthTables.CONSTANTS
        .file(line.id(), date, Simulation.pieces(day, WINDOW_MICROS).map(this::state).toList())
        .writeUnder(truthFolder());
  }

  void writeWhole(TimeRange range) {
    TruthTables.LINES.file(line.id(), List.of(state(range))).writeUnder(truthFolder());
    Complex[] gains = simulation.truth().gains(range.startMicros());
    List<TruthTables.Gain> rows =
        IntStream.range(0, gains.length)
            .mapToObj(
                c ->
                    new TruthTables.Gain(
                        line.id(),
                        line.terminal(Port.ofChannel(c, 3).end()),
                        Port.channelName(c, 3),
                        gains[c]))
            .toList();
    TruthTables.INSTRUMENTS.file(line.id(), rows).writeUnder(truthFolder());
    TruthTables.SPELLS.file(line.id(), spells(range)).writeUnder(truthFolder());
  }

  private List<TruthTables.Spell> spells(TimeRange range) {
    Truth truth = simulation.truth();
    List<TruthTables.Spell> spells = new ArrayList<>(spells("rain", null, range, truth::isRaining));
    spells.addAll(
        spells("outage", null, range, at -> truth.breakers(at) == BreakerState.BOTH_OPEN));
    for (End end : End.values()) {
      String terminal = line.terminal(end);
      spells.addAll(
          spells(
              "open-end",
              terminal,
              range,
              at -> truth.breakers(at).isOneOpen() && truth.breakers(at).isOpen(end)));
      spells.addAll(spells("holdover", terminal, range, at -> truth.isInHoldover(end, at)));
    }
    spells.sort(Comparator.comparingLong(spell -> spell.during().startMicros()));
    return spells;
  }

  private List<TruthTables.Spell> spells(
      String kind, @Nullable String terminal, TimeRange range, LongPredicate lasts) {
    return Truth.spells(range, lasts).stream()
        .map(during -> new TruthTables.Spell(line.id(), kind, terminal, during))
        .toList();
  }

  private Location truthFolder() {
    return folder.child(FleetWriter.TRUTH);
  }

  private Iterator<FrameBuffer> buffers(Iterator<Frames> chunks, End end, List<FlagRow> flags) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return chunks.hasNext();
      }

      @Override
      public FrameBuffer next() {
        Frames frames = chunks.next();
        frames.injected().forEach(flag -> flags.add(new FlagRow(line, flag)));
        return frames.at(end);
      }
    };
  }

  private TruthTables.State state(TimeRange during) {
    Truth truth = simulation.truth();
    double conductorC = truth.meanConductorC(during);
    LineConstants constants = truth.line(during.startMicros()).constants(conductorC);
    return new TruthTables.State(
        line.id(),
        during,
        conductorC,
        span.at(conductorC).sagM(),
        Truth.mean(during, truth::airC),
        Truth.mean(during, truth::coronaKw),
        Truth.mean(during, truth::clockOffsetMicros),
        constants);
  }

  private static String folderName(String terminal) {
    return terminal.matches("[a-z0-9][a-z0-9-]{0,60}") ? terminal : LineFiles.key(terminal);
  }
}
