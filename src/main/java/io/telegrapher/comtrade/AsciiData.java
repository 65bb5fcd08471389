package io.telegrapher.comtrade;

import io.telegrapher.error.InputException;
import java.nio.charset.StandardCharsets;

/** A line of text for each sample: number, timestamp, analog values, status bits. */
final class AsciiData {
  private static final int LEADING_FIELDS = 2;
  private static final int LONGEST_LINE = 1 << 20;

  private final Header header;
  private final byte[] text;
  private final String file;
  private final int fieldCount;
  private int present;
  private int trailingBytes;

  /** Takes the stretch of the text that is one line. */
  @FunctionalInterface
  private interface LineReader {
    void read(int sample, int lineNumber, int start, int end);
  }

  AsciiData(Header header, byte[] text, String file) {
    this.header = header;
    this.text = text;
    this.file = file;
    fieldCount = LEADING_FIELDS + header.analog().size() + header.statusNames().size();
  }

  Samples read() {
    forEachLine(this::tally);
    Samples samples = Samples.empty(header, present, trailingBytes);
    forEachLine(
        (sample, lineNumber, start, end) -> {
          if (sample < samples.count()) {
            String line = new String(text, start, end - start, StandardCharsets.ISO_8859_1);
            store(new Fields(line, file, lineNumber), sample, samples);
          }
        });
    return samples;
  }

  /** Only the last line may be short, as it is when a transfer was cut off. */
  private void tally(int sample, int lineNumber, int start, int end) {
    if (trailingBytes > 0 || end - start > LONGEST_LINE) {
      throw new InputException(
          file + ":" + lineNumber,
          "the samples here do not have the " + fieldCount + " fields that the CFG declares.",
          Fields.REMEDY);
    }
    int fields = 1;
    for (int at = start; at < end; at++) {
      fields += text[at] == ',' ? 1 : 0;
    }
    if (fields >= fieldCount) {
      present++;
    } else {
      trailingBytes = end - start;
    }
  }

  private void store(Fields line, int sample, Samples samples) {
    samples.ticks()[sample] = line.numberOr(1, "the timestamp", Double.NaN);
    int analogCount = header.analog().size();
    for (int channel = 0; channel < analogCount; channel++) {
      int field = LEADING_FIELDS + channel;
      double stored =
          line.text(field).equalsIgnoreCase("NaN")
              ? Double.NaN
              : line.numberOr(field, "a value", Double.NaN);
      samples.analog()[channel][sample] = marksMissing(stored, channel) ? Double.NaN : stored;
    }
    for (int channel = 0; channel < header.statusNames().size(); channel++) {
      if (line.text(LEADING_FIELDS + analogCount + channel).endsWith("1")) {
        samples.status()[channel].set(sample);
      }
    }
  }

  /** 2013 wants an empty field, but its files still use the marker of 1999. */
  private boolean marksMissing(double stored, int channel) {
    double marker = header.revision() == 1991 ? 999_999 : 99_999;
    return stored == marker && header.analog().get(channel).greatestStored() <= marker;
  }

  /** Passes over lines that are blank or padding. */
  private void forEachLine(LineReader reader) {
    int sample = 0;
    int lineNumber = 1;
    int start = 0;
    boolean blank = true;
    for (int at = 0; at <= text.length; at++) {
      if (at == text.length || text[at] == '\n' || text[at] == '\r') {
        if (!blank) {
          reader.read(sample++, lineNumber, start, at);
        }
        lineNumber += at < text.length && text[at] == '\n' ? 1 : 0;
        start = at + 1;
        blank = true;
      } else {
        blank &= (text[at] & 0xFF) <= ' ';
      }
    }
  }
}
