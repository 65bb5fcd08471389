package io.telegrapher.testing;

import io.telegrapher.storage.Location;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A remote folder in memory, which keeps its state after every single change: each is what a kill
 * at that moment would leave. It can also fail any one change.
 */
public final class MemoryStore {
  private static final Map<String, MemoryStore> BY_NAME = new ConcurrentHashMap<>();
  private static final MemoryStore NOWHERE = new MemoryStore(Renames.ATOMIC);

  /** Like HDFS, or like S3. */
  public enum Renames {
    ATOMIC("memory"),
    BY_COPY("s3-memory");

    final String scheme;

    Renames(String scheme) {
      this.scheme = scheme;
    }
  }

  /** Something that happens in place of a change, or just before it. */
  @FunctionalInterface
  public interface Event {
    void happen() throws IOException;
  }

  /** A file, or a folder. */
  static final class Node {
    final byte[] bytes;
    final long modifiedMillis;
    final boolean isFolder;

    Node(byte[] bytes, long modifiedMillis, boolean isFolder) {
      this.bytes = bytes;
      this.modifiedMillis = modifiedMillis;
      this.isFolder = isFolder;
    }
  }

  /** All that the store held at one moment. */
  public static final class State {
    private final NavigableMap<String, Node> nodes;

    private State(NavigableMap<String, Node> nodes) {
      this.nodes = new TreeMap<>(nodes);
    }
  }

  final Renames renames;
  final NavigableMap<String, Node> nodes = new TreeMap<>();
  final List<Integer> readSizes = new ArrayList<>();
  private final String name = UUID.randomUUID().toString();
  private final List<State> history = new ArrayList<>();
  private long clockMillis;
  private int changesToEvent;
  private Event event = () -> {};

  public MemoryStore(Renames renames) {
    this.renames = renames;
    BY_NAME.put(name, this);
  }

  /** Spelled without the server's name, as users spell {@code hdfs:///results}. */
  public Location root() {
    return Location.of(renames.scheme + ":///" + name);
  }

  /** The states that an action takes the store through, with the first and the last. */
  public List<State> statesDuring(Runnable action) {
    synchronized (this) {
      history.clear();
      history.add(new State(nodes));
    }
    action.run();
    synchronized (this) {
      return List.copyOf(history);
    }
  }

  /** Goes back to a state, in which the lease of the killed run has since run out. */
  public synchronized void restore(State state) {
    nodes.clear();
    history.clear();
    nodes.putAll(state.nodes);
    nodes.keySet().removeIf(path -> path.contains("/_lock"));
    changesToEvent = 0;
  }

  /** The next change has the number 1. If the event throws, that change is not made. */
  public synchronized void beforeChange(int number, Event event) {
    changesToEvent = number;
    this.event = event;
  }

  /** The bytes that each read has asked for since the last call. */
  public synchronized List<Integer> takeReadSizes() {
    List<Integer> sizes = List.copyOf(readSizes);
    readSizes.clear();
    return sizes;
  }

  static MemoryStore holding(String path) {
    return BY_NAME.getOrDefault(path.replaceAll("^/([^/]*).*", "$1"), NOWHERE);
  }

  synchronized Node newNode(byte[] bytes, boolean isFolder) {
    return new Node(bytes, ++clockMillis, isFolder);
  }

  NavigableMap<String, Node> below(String folder) {
    return nodes.subMap(folder + "/", false, folder + "0", false);
  }

  void change(Runnable edit) throws IOException {
    boolean isDue;
    synchronized (this) {
      isDue = --changesToEvent == 0;
    }
    if (isDue) {
      event.happen();
    }
    synchronized (this) {
      edit.run();
      history.add(new State(nodes));
    }
  }
}
