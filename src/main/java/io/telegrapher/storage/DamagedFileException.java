package io.telegrapher.storage;

import io.telegrapher.error.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A file that a run may have to do without: it is corrupt or cut short, or else it holds something
 * that cannot be read as the study stands.
 */
public final class DamagedFileException extends InputException {
  private static final long serialVersionUID = 1;

  /** How the damage of a file begins that is not corrupt; the whole message follows. */
  private static final String UNREADABLE = "it cannot be read: ";

  private final String file;
  private final String damage;

  public DamagedFileException(Location file, String damage, @Nullable Throwable source) {
    super(
        file.path(),
        "the file is damaged: " + damage + ".",
        "Restore or remove it. With --skip-damaged, estimate leaves out such PMU files.",
        source);
    this.file = file.path();
    this.damage = damage;
  }

  private DamagedFileException(String message, Location file, @Nullable Throwable source) {
    super(message, source);
    this.file = file.path();
    damage = UNREADABLE + message.replaceFirst("\\.$", "");
  }

  /** The same error, as one that is confined to this file. */
  public static DamagedFileException confinedTo(Location file, InputException error) {
    return error instanceof DamagedFileException damaged
        ? damaged
        : new DamagedFileException(String.valueOf(error.getMessage()), file, error);
  }

  /** The error that gave this {@link #damage}. */
  public static DamagedFileException of(Location file, String damage) {
    return damage.startsWith(UNREADABLE)
        ? new DamagedFileException(damage.substring(UNREADABLE.length()) + ".", file, null)
        : new DamagedFileException(file, damage, null);
  }

  /** Whether no setting could make the file readable. */
  public boolean isCorrupt() {
    return !damage.startsWith(UNREADABLE);
  }

  public Location file() {
    return new Location(file);
  }

  public String damage() {
    return damage;
  }
}
