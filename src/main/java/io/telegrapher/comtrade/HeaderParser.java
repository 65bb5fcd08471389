package io.telegrapher.comtrade;

import io.telegrapher.error.InputException;
import io.telegrapher.error.Labels;
import java.nio.charset.Charset;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a CFG file, line by line. */
final class HeaderParser {
  private static final int MOST_BYTES = 4 << 20;
  private static final int MOST_CHANNELS = 20_000;
  private static final int MOST_RATES = 100_000;

  /** Samples times channels, where 64 status channels count as one. It bounds a record's memory. */
  private static final int MOST_VALUES = 1 << 25;

  private static final double SLOWEST_HZ = 1e-6;
  private static final double FASTEST_HZ = 1e10;

  private final String file;
  private final Charset encoding;
  private final Iterator<String> lines;
  private int lineNumber;

  HeaderParser(byte[] cfg, String file) {
    if (cfg.length > MOST_BYTES) {
      throw new InputException(
          file, "the CFG is over " + (MOST_BYTES >> 20) + " MiB long.", Fields.REMEDY);
    }
    this.file = file;
    encoding = TextEncoding.of(cfg);
    lines = new String(cfg, encoding).replace("\uFEFF", "").lines().iterator();
  }

  Header parse() {
    Fields identity = next("the station's name");
    int revision = revision(identity);
    Fields counts = next("the channel counts");
    int analogCount = counts.count(1, "the number of analog channels", MOST_CHANNELS);
    int statusCount = counts.count(2, "the number of status channels", MOST_CHANNELS);
    List<Header.Analog> analog = repeat(analogCount, () -> analog(next("an analog channel")));
    List<String> status = repeat(statusCount, () -> next("a status channel").text(1));
    double nominalHz = next("the line frequency").numberOr(0, "the line frequency", 0);
    List<Header.Rate> rates = rates(MOST_VALUES / (2 + analogCount + statusCount / Long.SIZE));
    Fields start = next("the start time");
    LocalDateTime startTime = Dates.instant(start, revision);
    next("the trigger time");
    DataFormat format = format(next("the file type"));
    double multiplier = nextOrEmpty().numberOr(0, "the time multiplier", 1);
    return new Header(
        identity.text(0),
        identity.text(1),
        revision,
        encoding,
        analog,
        status,
        nominalHz,
        rates.stream().allMatch(rate -> rate.hz() > 0) ? rates : List.of(),
        rates.get(rates.size() - 1).lastSample(),
        startTime,
        Dates.zone(nextOrEmpty().text(0)),
        format,
        Dates.tickSeconds(start) * (multiplier > 0 ? multiplier : 1));
  }

  /** Makers write any year, such as 1997 or 2011, for the layout of 1999. */
  private static int revision(Fields identity) {
    String year = identity.count() < 3 ? "" : identity.text(identity.count() - 1);
    if (!year.matches("\\d{4}") || Integer.parseInt(year) <= 1991) {
      return 1991;
    }
    return Integer.parseInt(year) < 2013 ? 1999 : 2013;
  }

  private static Header.Analog analog(Fields line) {
    return new Header.Analog(
        line.text(1),
        line.text(2),
        line.text(3),
        line.text(4),
        line.number(5, "the channel's multiplier"),
        line.numberOr(6, "the channel's offset", 0),
        line.numberOr(7, "the channel's skew", 0) * 1e-6,
        line.numberOr(9, "the channel's greatest value", 0),
        toPrimary(line));
  }

  private static @Nullable Double toPrimary(Fields line) {
    if (line.text(12).equalsIgnoreCase("P")) {
      return 1.0;
    }
    double ratio =
        line.numberOr(10, "the primary rating", 0) / line.numberOr(11, "the secondary rating", 0);
    // Recorders that were never told their ratios write 1 to 1.
    boolean isGiven = Double.isFinite(ratio) && ratio != 0 && ratio != 1;
    return line.text(12).equalsIgnoreCase("S") && isGiven ? ratio : null;
  }

  /** A count of 0 is still followed by one line, which gives the number of samples. */
  private List<Header.Rate> rates(int mostSamples) {
    int count = next("the number of rates").count(0, "the number of rates", MOST_RATES);
    List<Header.Rate> rates = new ArrayList<>();
    for (int index = 0; index < Math.max(1, count); index++) {
      Fields line = next("a sampling rate");
      double hz = line.numberOr(0, "the sampling rate", 0);
      if (hz != 0 && (hz < SLOWEST_HZ || hz > FASTEST_HZ)) {
        throw line.invalid(0, "the sampling rate");
      }
      int last = line.count(1, "the number of samples", mostSamples);
      if (!rates.isEmpty() && last < rates.get(rates.size() - 1).lastSample()) {
        throw line.error("this rate ends at sample " + last + ", before the one above it.");
      }
      rates.add(new Header.Rate(hz, last));
    }
    return rates;
  }

  private static DataFormat format(Fields line) {
    return Labels.find(DataFormat.class, line.text(0))
        .orElseThrow(() -> line.invalid(0, "the file type"));
  }

  private static <T> List<T> repeat(int count, Supplier<T> item) {
    return IntStream.range(0, count).mapToObj(index -> item.get()).toList();
  }

  private Fields next(String expected) {
    if (!lines.hasNext()) {
      throw nextOrEmpty().error("the file ends where " + expected + " should be.");
    }
    return nextOrEmpty();
  }

  private Fields nextOrEmpty() {
    return new Fields(lines.hasNext() ? lines.next() : "", file, ++lineNumber);
  }
}
