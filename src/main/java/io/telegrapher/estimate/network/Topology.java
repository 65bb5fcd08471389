package io.telegrapher.estimate.network;

import io.telegrapher.line.LineSetup;
import io.telegrapher.phasor.End;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where a study's lines meet. */
public final class Topology implements Serializable {
  private static final long serialVersionUID = 1;

  private final Map<String, Link> links = new LinkedHashMap<>();
  private final Map<String, List<Bay>> bySite = new LinkedHashMap<>();
  private final Map<String, List<Bay>> byBus = new LinkedHashMap<>();

  /**
   * One end of a line.
   *
   * @param bus the terminal's own name, or that of its VTs, if no bus is declared
   * @param vts the archive's name for its voltages
   */
  public record Bay(
      String line, End end, String terminal, @Nullable String station, String bus, String vts)
      implements Serializable {
    /** What has one clock: its station, or else its bus. */
    public String site() {
      return station == null ? bus : station;
    }

    /** Of its share in what the receiving end has over the sending end. */
    int sign() {
      return end == End.RECEIVING ? 1 : -1;
    }
  }

  /** One line. */
  public record Link(String id, LineSetup setup, Bay sending, Bay receiving)
      implements Serializable {
    public Bay at(End end) {
      return end == End.SENDING ? sending : receiving;
    }

    List<Bay> bays() {
      return List.of(sending, receiving);
    }
  }

  public Topology(List<Link> all) {
    for (Link link : all) {
      links.put(link.id, link);
      for (Bay bay : link.bays()) {
        bySite.computeIfAbsent(bay.site(), any -> new ArrayList<>()).add(bay);
        byBus.computeIfAbsent(bay.bus, any -> new ArrayList<>()).add(bay);
      }
    }
  }

  public List<Link> links() {
    return List.copyOf(links.values());
  }

  public Link link(String id) {
    return Objects.requireNonNull(links.get(id));
  }

  public boolean has(String id) {
    return links.containsKey(id);
  }

  /** Whether another line shares a clock with this one. */
  public boolean sharesAClock(String id) {
    return link(id).bays().stream()
        .flatMap(bay -> bySite.getOrDefault(bay.site(), List.of()).stream())
        .anyMatch(bay -> !bay.line.equals(id));
  }

  Collection<List<Bay>> sites() {
    return bySite.values();
  }

  Collection<List<Bay>> buses() {
    return byBus.values();
  }

  Bay farEnd(Bay bay) {
    return link(bay.line).at(bay.end.other());
  }

  /** The other lines that are fewest buses away from one, nearest first. */
  List<Link> nearest(String id, int most) {
    Set<String> found = new LinkedHashSet<>(List.of(id));
    Deque<String> next = new ArrayDeque<>(found);
    while (!next.isEmpty() && found.size() <= most) {
      for (Bay end : link(next.removeFirst()).bays()) {
        byBus.getOrDefault(end.bus, List.of()).stream()
            .map(Bay::line)
            .filter(found::add)
            .forEachOrdered(next::add);
      }
    }
    return found.stream().skip(1).limit(most).map(this::link).toList();
  }
}
