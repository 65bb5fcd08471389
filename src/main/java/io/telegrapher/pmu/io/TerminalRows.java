package io.telegrapher.pmu.io;

import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.storage.input.Batches;
import io.telegrapher.storage.input.Columns;
import io.telegrapher.storage.input.InputTable;
import io.telegrapher.storage.input.Names;
import io.telegrapher.storage.input.RowGroup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The standard layout: a row is one frame of the terminal that a column names. */
final class TerminalRows implements Layout {
  private final Columns signals;
  private final PmuSource source;
  private final int terminalColumn;
  private final PhaseChoice sets;

  TerminalRows(
      InputTable table, Columns signals, PmuSource source, int terminalColumn, ChannelSet set) {
    this.signals = signals;
    this.source = source;
    this.terminalColumn = terminalColumn;
    Map<String, String> known = new HashMap<>();
    sets =
        new PhaseChoice(
            table,
            set,
            OptionalInt.of(terminalColumn),
            written -> known.computeIfAbsent(written, this::terminal));
  }

  @Override
  public List<String> rowKeys() {
    return List.of("terminal");
  }

  @Override
  public Optional<List<String>> terminalsOfEveryRow(RowGroup group) {
    return group.commonText(terminalColumn).map(written -> List.of(terminal(written)));
  }

  @Override
  public Optional<ChannelSet> channels(String terminal) {
    return Optional.of(sets.of(terminal));
  }

  @Override
  public Columns signals() {
    return signals;
  }

  @Override
  public BatchCursor.Decoder decoder(RowGroup group, Batches batches) {
    return terminalsOfEveryRow(group)
        .map(
            only ->
                new FixedTerminals(signals(), source, Map.of(only.get(0), sets.of(only.get(0))))
                    .decoder(group, batches))
        .orElseGet(() -> new Dealer(batches));
  }

  private String terminal(String written) {
    return Names.among(written, source.terminalNames()).orElse(written);
  }

  /** One terminal's rows of the current batch. */
  private static final class Hand {
    final TerminalFeed feed;
    final ChannelSet set;
    int[] rows = new int[16];
    int size;

    Hand(TerminalFeed feed, ChannelSet set) {
      this.set = set;
      this.feed = feed;
    }

    void add(int row) {
      rows = size < rows.length ? rows : Arrays.copyOf(rows, 2 * size);
      rows[size++] = row;
    }
  }

  /** Decodes a batch of mixed terminals once, if any is wanted, and deals its rows out. */
  private final class Dealer implements BatchCursor.Decoder {
    private final Batches batches;
    private final Batches.ColumnReader<String[]> terminals;
    private final String[] written = new String[Batches.USUAL_ROWS];
    private final Map<Integer, FrameColumns> columns = new HashMap<>();
    private final Map<Integer, FrameBuffer> mixed = new HashMap<>();
    private final Map<String, Hand> byWritten = new HashMap<>();
    private final Map<String, Hand> byTerminal = new HashMap<>();

    Dealer(Batches batches) {
      this.batches = batches;
      terminals = batches.texts(terminalColumn);
    }

    @Override
    public void decode(long[] micros, int rows, FrameCursor.Destination destination) {
      terminals.read(written, 0);
      List<Hand> dealt = new ArrayList<>();
      for (int row = 0; row < rows; row++) {
        Hand hand = byWritten.get(written[row]);
        hand = hand == null ? newHand(row) : hand;
        if (hand.size == 0) {
          dealt.add(hand);
        }
        hand.add(row);
      }
      mixed.values().forEach(FrameBuffer::clear);
      for (Hand hand : dealt) {
        hand.feed.deliver(
            hand.size,
            target -> target.appendRows(decoded(hand.set, micros, rows), hand.rows, hand.size),
            destination);
        hand.size = 0;
      }
    }

    /** Every row as this set has it. There is one set for each number of conductors. */
    private FrameBuffer decoded(ChannelSet set, long[] micros, int rows) {
      FrameBuffer frames = mixed.computeIfAbsent(set.conductors(), FrameBuffer::new);
      if (frames.size() == 0) {
        columns
            .computeIfAbsent(
                set.conductors(), any -> new FrameColumns(batches, set, row -> feedOf(row, set)))
            .append(micros, rows, frames);
      }
      return frames;
    }

    private @Nullable TerminalFeed feedOf(int row, ChannelSet set) {
      Hand hand = byWritten.get(written[row]);
      return hand != null && hand.set.conductors() == set.conductors() ? hand.feed : null;
    }

    private Hand newHand(int row) {
      PmuFile.requireFewNames(byWritten.size(), batches, row);
      Hand hand =
          byTerminal.computeIfAbsent(
              terminal(written[row]),
              name ->
                  new Hand(
                      new TerminalFeed(name, sets.of(name), signals(), source), sets.of(name)));
      byWritten.put(written[row], hand);
      return hand;
    }
  }
}
