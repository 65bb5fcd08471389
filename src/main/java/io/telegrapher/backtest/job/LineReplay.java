package io.telegrapher.backtest.job;

import io.telegrapher.backtest.Event;
import io.telegrapher.backtest.Outcome;
import io.telegrapher.backtest.Replay;
import io.telegrapher.backtest.Rule;
import io.telegrapher.backtest.io.RuleWindow;
import io.telegrapher.backtest.io.WindowValues;
import io.telegrapher.backtest.io.WindowValues.Source;
import io.telegrapher.results.BestConstants;
import io.telegrapher.results.StoredSeries;
import io.telegrapher.results.StoredWindow;
import io.telegrapher.storage.Fingerprint;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.Serialized;
import io.telegrapher.storage.table.LineFiles;
import io.telegrapher.storage.table.WorkNote;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/**
 * One line's replay. It carries on from the latest state that an earlier run has left, of those
 * before which nothing has changed, and leaves some for the next run.
 */
final class LineReplay {
  private static final String FOLDER = "_replays";

  private final ReplaySettings settings;
  private final StoredSeries series;
  private final String line;
  private final StoredSeries.Wanted wanted;
  private final Map<String, Object> fromStudy;
  private final String file;
  private final List<StoredSeries.Bookmark> bookmarks = new ArrayList<>();
  private final NavigableMap<Integer, byte[]> states = new TreeMap<>();
  private final Played played;
  private final Replay replay;

  /**
   * What has come of the windows before a bookmark.
   *
   * @param withHindsight the tables in which some window owed something to later data
   */
  private record Played(Replay.State state, Set<Source> withHindsight) implements Serializable {}

  /**
   * What a run leaves.
   *
   * @param states some of {@link Played}, by the count of bookmarks passed
   */
  private record Left(
      List<StoredSeries.Bookmark> bookmarks,
      List<String> fingerprints,
      NavigableMap<Integer, byte[]> states)
      implements Serializable {}

  LineReplay(ReplaySettings settings, List<Rule> rules, StoredSeries series, BestConstants best) {
    this.settings = settings;
    this.series = series;
    line = best.line().id();
    List<String> names = rules.stream().flatMap(rule -> rule.reads().stream()).toList();
    wanted = WindowValues.wanted(names);
    fromStudy = new HashMap<>(WindowValues.fromStudy(best));
    fromStudy.keySet().retainAll(names);
    file =
        FOLDER
            + "/"
            + LineFiles.key(line)
            + "."
            + Fingerprint.of(settings.ruleFile().text(), fromStudy);

    Location earlier = settings.results().folder().child(file);
    if (earlier.exists()) {
      keepUnchanged(new WorkNote(earlier).read(Left.class));
    }
    played =
        states.isEmpty()
            ? new Played(new Replay.State(), EnumSet.noneOf(Source.class))
            : Serialized.read(states.lastEntry().getValue(), Played.class);
    replay = new Replay(rules, line, played.state);
  }

  void playToEnd() {
    int kept = bookmarks.size();
    int files = series.fileCount(line);
    series.forEach(
        line,
        wanted,
        kept == 0 ? StoredSeries.Bookmark.START : bookmarks.get(kept - 1),
        this::play,
        passed -> {
          bookmarks.add(passed);
          if (isWorthKeeping(bookmarks.size(), files)) {
            states.put(bookmarks.size(), Serialized.bytesOf(played));
          }
        });
    states.keySet().removeIf(count -> !isWorthKeeping(count, files));
    new WorkNote(settings.staged().child(file))
        .write(new Left(bookmarks, series.fingerprints(line, wanted, bookmarks), states));
  }

  List<Outcome> outcomes(Rule rule, List<Event> events) {
    return replay.outcomes(rule, events);
  }

  /** Whether no window of a table owed anything to later data. */
  boolean isCausal(Source table) {
    return !played.withHindsight.contains(table);
  }

  private void keepUnchanged(Left left) {
    List<String> now = series.fingerprints(line, wanted, left.bookmarks);
    int unchanged = Arrays.mismatch(now.toArray(), left.fingerprints.toArray());
    states.putAll(left.states.headMap(unchanged < 0 ? now.size() : unchanged, true));
    bookmarks.addAll(left.bookmarks.subList(0, states.isEmpty() ? 0 : states.lastKey()));
  }

  private void play(StoredWindow window) {
    replay.play(new RuleWindow(window, fromStudy));
    if (!window.isCausal()) {
      played.withHindsight.add(Source.CONSTANTS);
    }
    if (!window.isThermalCausal()) {
      played.withHindsight.add(Source.THERMAL);
    }
  }

  /** Changes are mostly near the end, so the states thin out by halves toward the start. */
  private static boolean isWorthKeeping(int bookmarksPassed, int files) {
    return files - bookmarksPassed <= 2 * Integer.lowestOneBit(bookmarksPassed);
  }
}
