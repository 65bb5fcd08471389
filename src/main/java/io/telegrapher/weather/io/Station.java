package io.telegrapher.weather.io;

import io.telegrapher.weather.Place;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Whose reports some rows of weather are.
 *
 * @param name a line's id, a station's name, number or coordinates, or empty if nothing names it
 * @param line the id that the rows, their folder or their file bear, or else empty
 */
public record Station(String name, String line, Kind kind, @Nullable Place place)
    implements Serializable {
  /** Which lines a station's rows serve. */
  public enum Kind {
    /** Those that it is named after, that name it, or that are near its place. */
    NAMED,
    /** Any line that has no weather of its own. */
    GENERAL,
    /** As {@link #GENERAL}, with months from several years that stand for any year. */
    TYPICAL_YEAR
  }

  /** Tells it from every other station. */
  public String key() {
    return line.isEmpty() || line.equals(name) ? name : line + "/" + name;
  }

  Station as(Kind other) {
    return new Station(name, line, other, place);
  }

  Station at(@Nullable Place other) {
    return new Station(name, line, kind, other);
  }
}
