package io.telegrapher.storage.input;

import io.telegrapher.comtrade.Comtrade;
import io.telegrapher.comtrade.Header;
import io.telegrapher.comtrade.PhasorChannels;
import io.telegrapher.comtrade.StatusChannel;
import io.telegrapher.error.InputException;
import io.telegrapher.phasor.Micros;
import io.telegrapher.storage.Location;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A COMTRADE record of phasors as a table, held in memory. A channel's heading has its station and
 * name, the standard signal that it is, and its unit. The bits of each STAT word make one column.
 */
public final class PhasorRecord implements InputTable {
  private static final int MOST_BYTES = 256 << 20;

  /** Annex H's names of the bits of the STAT word, from the lowest. */
  private static final List<String> STAT_BITS =
      List.of(
          "TRG1", "TRG2", "TRG3", "TRG4", "UNLK1", "UNLK2", "SEC1", "SEC2", "SEC3", "SEC4", "CFGCH",
          "PMUTR", "SORT", "SYNC", "PMUERR", "DTVLD");

  private static final Pattern STAT_BIT =
      Pattern.compile("(?:([^:]+)(?::.*)?[:_])?(" + String.join("|", STAT_BITS) + ")");

  private final Location file;
  private final InputFormat format;
  private final Comtrade record;
  private final Columns columns;
  private final List<double[]> values = new ArrayList<>();

  PhasorRecord(Location file, InputFormat format) {
    this.file = file;
    this.format = format;
    if (!holdsPhasors(file)) {
      throw new InputException(
          file.path(),
          "this COMTRADE record holds waveforms, not phasors.",
          "Relay records belong under faults.path; leave it out of " + format.key("path") + ".");
    }
    record = read(file);
    List<Heading> headings = new ArrayList<>(List.of(Heading.of("time")));
    values.add(record.stamped().seconds());
    List<Header.Analog> analog = record.header().analog();
    for (int channel = 0; channel < analog.size(); channel++) {
      String name = analog.get(channel).name();
      headings.add(
          Heading.of(
              name.contains(":") ? name : record.header().station() + ":" + name,
              PhasorChannels.signal(analog, channel),
              analog.get(channel).unit()));
      values.add(record.record().analog().get(channel).values());
    }
    statWords()
        .forEach(
            (station, words) -> {
              headings.add(Heading.of(station, "stat"));
              values.add(words);
            });
    columns = new Columns(file.path(), headings, format);
  }

  /** Whether the file is the CFG or CFF of a record of phasors. */
  public static boolean isOne(Location file) {
    try {
      return isHeader(file) && holdsPhasors(file);
    } catch (InputException unreadable) {
      return false;
    }
  }

  public static boolean isHeader(Location file) {
    return file.name().matches("(?i).*\\.cf[gf]");
  }

  /** Whether the file is the data of a record, or notes on it, and is read with its CFG. */
  static boolean isBesideHeader(Location file) {
    return file.name().matches("(?i).*\\.(dat|hdr|inf)") && beside(file, "cfg").isPresent();
  }

  /** The CFG that a DAT belongs to, and any other file itself. */
  public static Location headerOf(Location file) {
    return isBesideHeader(file) ? beside(file, "cfg").orElseThrow() : file;
  }

  @Override
  public Location location() {
    return file;
  }

  @Override
  public InputFormat format() {
    return format;
  }

  @Override
  public String storage() {
    return "COMTRADE " + record.header().revision() + ", phasors";
  }

  @Override
  public Columns columns() {
    return columns;
  }

  @Override
  public boolean holdsTimes(int column) {
    return column == 0;
  }

  @Override
  public List<List<String>> preamble() {
    return List.of();
  }

  @Override
  public List<RowGroup> groups() {
    return List.of(Samples::new);
  }

  /** A record has its times, whatever the archive's other files call theirs. */
  @Override
  public TimeColumn timeColumn(String... names) {
    return new TimeColumn(this, List.of(0), format.zone());
  }

  @Override
  public void close() {}

  private Map<String, double[]> statWords() {
    Map<String, double[]> words = new LinkedHashMap<>();
    for (StatusChannel channel : record.record().status()) {
      Matcher name = STAT_BIT.matcher(channel.name());
      if (name.matches()) {
        double[] own =
            words.computeIfAbsent(
                Objects.requireNonNullElse(name.group(1), ""),
                station -> new double[record.record().samples()]);
        int bit = 1 << STAT_BITS.indexOf(name.group(2));
        channel.states().stream().forEach(sample -> own[sample] = (int) own[sample] | bit);
      }
    }
    return words;
  }

  private static boolean holdsPhasors(Location file) {
    return PhasorChannels.areIn(Comtrade.header(bytes(file), file.path()));
  }

  private static Comtrade read(Location file) {
    Comtrade record;
    if (file.name().toLowerCase(Locale.ROOT).endsWith(".cff")) {
      record = Comtrade.readCombined(bytes(file), file.path());
    } else {
      Location data =
          beside(file, "dat")
              .orElseThrow(
                  () ->
                      new InputException(
                          file.path(),
                          "there is no DAT file of the same name.",
                          "Put the CFG and the DAT side by side."));
      record = Comtrade.read(bytes(file), file.path(), bytes(data), data.path());
    }
    if (record.samplesPresent() > record.header().samples()) {
      throw new InputException(
          file.path(),
          "the CFG declares %s frames and the DAT holds %s."
              .formatted(record.header().samples(), record.samplesPresent()),
          "Correct the number in the CFG, so that no frame is left out.");
    }
    return record;
  }

  private static Optional<Location> beside(Location file, String extension) {
    String stem = file.name().substring(0, file.name().lastIndexOf('.') + 1);
    return Stream.of(extension, extension.toUpperCase(Locale.ROOT))
        .map(ending -> file.parent().child(stem + ending))
        .filter(Location::exists)
        .findFirst();
  }

  private static byte[] bytes(Location file) {
    byte[] bytes = file.readUpTo(MOST_BYTES + 1);
    if (bytes.length > MOST_BYTES) {
      throw new InputException(
          file.path(),
          "the file is over " + (MOST_BYTES >> 20) + " MiB.",
          "Export shorter records.");
    }
    return bytes;
  }

  private final class Samples extends Batches {
    private int first;
    private int size;

    Samples() {
      super(PhasorRecord.this, new NumberText(null, format));
    }

    @Override
    public int next(int mostRows) {
      first += size;
      size = Math.min(mostRows, record.record().samples() - first);
      return size;
    }

    @Override
    public String place(int row) {
      return file + ", sample " + (first + row + 1);
    }

    @Override
    public int size() {
      return size;
    }

    @Override
    public ColumnReader<double[]> numbers(int column) {
      return (target, offset) -> System.arraycopy(values.get(column), first, target, offset, size);
    }

    @Override
    boolean isNumeric(int column) {
      return true;
    }

    @Override
    ColumnReader<String[]> cells(int column) {
      return converted(
          column,
          numbers(column),
          double[]::new,
          (stored, row, target, at) -> target[at] = ParquetColumn.text(stored[row]));
    }

    @Override
    public ColumnReader<long[]> times(TimeColumn time) {
      ZoneOffset stated = record.header().zone();
      LocalDateTime shown = record.header().start();
      long start =
          Micros.of(
              stated == null ? shown.atZone(time.zone()).toInstant() : shown.toInstant(stated));
      return converted(
          0,
          numbers(0),
          double[]::new,
          (seconds, row, target, at) ->
              target[at] = start + Math.round(seconds[row] * Micros.SECOND));
    }
  }
}
