package io.telegrapher.pmu.io.survey;

import io.telegrapher.pmu.io.FrameCursor;
import io.telegrapher.pmu.io.FrameGroup;
import io.telegrapher.pmu.io.PmuFile;
import io.telegrapher.pmu.io.PmuSource;
import io.telegrapher.pmu.io.TerminalOfFile;
import io.telegrapher.pmu.io.archive.Inventory;
import io.telegrapher.pmu.io.archive.TerminalExtent;
import io.telegrapher.storage.DamagedFileException;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.Location;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds whose frames a file would hold if it could be read, by the best evidence that is left. */
public final class FileOwners {
  private static final int ROWS_AT_ONCE = 16;
  private static final int MOST_ROWS = 100_000;

  private FileOwners() {}

  /** Empty if nothing tells. */
  public static Optional<Set<String>> of(FileEntry file, Inventory inventory, PmuSource source) {
    return Stream.<Supplier<Set<String>>>of(
            () ->
                TerminalOfFile.byPath(file.location(), source).stream().collect(Collectors.toSet()),
            () -> inReadablePart(file, source),
            () -> inName(file.location(), source),
            () -> ofSiblings(file.location(), inventory))
        .map(Supplier::get)
        .filter(terminals -> !terminals.isEmpty())
        .findFirst();
  }

  private static Set<String> inReadablePart(FileEntry file, PmuSource source) {
    Set<String> seen = new HashSet<>();
    try (PmuFile pmu = new PmuFile(file, source)) {
      for (FrameGroup group : pmu.groups()) {
        Optional<FrameGroup.Outline> outline = group.outline();
        if (outline.isPresent()) {
          seen.addAll(outline.get().terminals());
        } else {
          addFirstRows(group.open(), seen);
        }
      }
      return seen;
    } catch (DamagedFileException reachedTheDamage) {
      return seen;
    }
  }

  private static void addFirstRows(FrameCursor cursor, Set<String> seen) {
    FrameCursor.Destination noting =
        (terminal, conductors, frames) -> {
          seen.add(terminal);
          return null;
        };
    for (int rows = 0; rows < MOST_ROWS && cursor.read(ROWS_AT_ONCE, noting) == ROWS_AT_ONCE; ) {
      rows += ROWS_AT_ONCE;
    }
  }

  private static Set<String> inName(Location file, PmuSource source) {
    return source.terminalNames().stream()
        .filter(
            name ->
                Pattern.compile(
                        "(?iu)(?<![\\p{L}\\p{N}])" + Pattern.quote(name) + "(?![\\p{L}\\p{N}])")
                    .matcher(file.name())
                    .find())
        .collect(Collectors.toSet());
  }

  /** Of the files whose paths differ from this one's only in their digits, as other days' do. */
  private static Set<String> ofSiblings(Location file, Inventory inventory) {
    String shape = shape(file);
    return inventory.files().stream()
        .filter(other -> shape(other.file().location()).equals(shape))
        .flatMap(other -> other.extents().stream())
        .map(TerminalExtent::terminal)
        .collect(Collectors.toSet());
  }

  private static String shape(Location file) {
    return file.path().replaceAll("\\d+", "0");
  }
}
