package io.telegrapher.lake.fault;

import io.telegrapher.fault.Pairing;
import io.telegrapher.fault.Sighting;
import io.telegrapher.study.LineSpec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The two records of an event, sending end first, or one record that is of no event. */
public record RecordGroup(String line, List<RecordEntry> entries) {

  public boolean isEvent() {
    return entries.size() == 2;
  }

  /** Pairs one line's entries. The result does not depend on their order. */
  static List<RecordGroup> of(LineSpec line, List<RecordEntry> entries, Duration tolerance) {
    List<RecordEntry> sending = sighted(entries, line.sending());
    List<RecordEntry> receiving = sighted(entries, line.receiving());
    List<RecordGroup> groups = new ArrayList<>();
    Set<RecordEntry> left = new LinkedHashSet<>(entries);
    for (Pairing.Pair pair : Pairing.of(sightings(sending), sightings(receiving), tolerance)) {
      List<RecordEntry> both =
          List.of(sending.get(pair.sending()), receiving.get(pair.receiving()));
      both.forEach(left::remove);
      groups.add(new RecordGroup(line.id(), both).as(RecordStatus.PAIRED, ""));
    }
    for (RecordEntry entry : left) {
      String other = line.sending().equals(entry.terminal()) ? line.receiving() : line.sending();
      String reason =
          "No other record of "
              + other
              + " shows this fault within faults.clock-tolerance, in any time zone.";
      groups.add(
          alone(entry.sighting() == null ? entry : entry.as(RecordStatus.NO_PARTNER, reason)));
    }
    return groups;
  }

  static RecordGroup alone(RecordEntry entry) {
    return new RecordGroup(entry.line(), List.of(entry));
  }

  public RecordGroup as(RecordStatus status, String reason) {
    return new RecordGroup(line, entries.stream().map(entry -> entry.as(status, reason)).toList());
  }

  private static List<RecordEntry> sighted(List<RecordEntry> entries, String terminal) {
    return entries.stream()
        .filter(entry -> entry.sighting() != null && terminal.equals(entry.terminal()))
        .sorted(
            Comparator.<RecordEntry>comparingLong(entry -> entry.seen().micros())
                .thenComparingInt(RecordEntry::source))
        .toList();
  }

  private static List<Sighting> sightings(List<RecordEntry> entries) {
    return entries.stream().map(RecordEntry::seen).toList();
  }
}
