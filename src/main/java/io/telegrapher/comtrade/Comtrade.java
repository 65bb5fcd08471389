package io.telegrapher.comtrade;

import io.telegrapher.error.InputException;
import io.telegrapher.error.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A record as read from COMTRADE. Any bytes give either one of these or an {@link InputException}.
 *
 * @param samplesPresent in the DAT; the record holds no more than the header declares
 * @param trailingBytes after the last whole sample
 * @param stamped the samples' times by their stamps, unless those are absent or in another unit
 */
public record Comtrade(
    Header header,
    RelayRecord record,
    int samplesPresent,
    int trailingBytes,
    boolean timestampsAgree,
    SampleTimes stamped) {
  /** Reads a CFG alone, or that section of a CFF. */
  public static Header header(byte[] bytes, String file) {
    boolean isCombined = file.toLowerCase(Locale.ROOT).endsWith(".cff");
    return new HeaderParser(isCombined ? new CombinedFile(bytes, file).section("CFG") : bytes, file)
        .parse();
  }

  /** Reads a CFG and its DAT; the files' names are for messages. */
  public static Comtrade read(byte[] cfg, String cfgFile, byte[] dat, String datFile) {
    Header header = new HeaderParser(cfg, cfgFile).parse();
    Samples samples =
        header.format() == DataFormat.ASCII
            ? new AsciiData(header, dat, datFile).read()
            : new BinaryData(header, dat).read();
    if (samples.count() == 0) {
      throw new InputException(
          datFile,
          "there are no samples: the CFG declares %s and the DAT holds %s."
              .formatted(header.samples(), samples.present()),
          Fields.REMEDY);
    }
    Timing timing = new Timing(header, samples.ticks());
    return new Comtrade(
        header,
        samples.record(timing.timeline(datFile)),
        samples.present(),
        samples.trailingBytes(),
        timing.timestampsAgree(),
        timing.stamped(datFile));
  }

  /** Reads a CFF file, which holds the CFG and the DAT as sections. */
  public static Comtrade readCombined(byte[] cff, String file) {
    CombinedFile sections = new CombinedFile(cff, file);
    return read(
        sections.section("CFG"),
        file + " (CFG section)",
        sections.section("DAT"),
        file + " (DAT section)");
  }

  /** What was irregular, as sentences. */
  public List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    if (samplesPresent != header.samples()) {
      remarks.add(
          "The CFG declares %s samples and the DAT holds %s."
              .formatted(header.samples(), samplesPresent));
    }
    if (trailingBytes > 0) {
      remarks.add(trailingBytes + " bytes follow the last whole sample.");
    }
    if (!timestampsAgree) {
      remarks.add("The timestamps are absent or disagree with the rates, which are used.");
    }
    if (!record.timeline().gaps().isEmpty()) {
      remarks.add("Gaps in the timestamps: " + record.timeline().gaps().size() + ".");
    }
    List<String> unrated =
        record.analog().stream()
            .filter(channel -> !channel.isPrimary())
            .map(AnalogChannel::name)
            .toList();
    if (!unrated.isEmpty()) {
      String which =
          unrated.size() == record.analog().size() ? "any channel" : Spelling.listed(unrated);
      remarks.add("No transformer ratio is given for " + which + "; values are as recorded.");
    }
    return remarks;
  }
}
