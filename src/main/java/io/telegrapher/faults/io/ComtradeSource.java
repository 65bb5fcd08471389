package io.telegrapher.faults.io;

import io.telegrapher.comtrade.Comtrade;
import io.telegrapher.error.InputException;
import io.telegrapher.storage.Location;
import org.jspecify.annotations.Nullable;

/**
 * A CFG and its DAT, or a CFF, loose or in a zip.
 *
 * @param header the CFG or CFF: a path, or the name of an entry of the zip
 * @param data null for a CFF, and for a CFG whose DAT is lost
 */
public record ComtradeSource(@Nullable Location zip, String header, @Nullable String data)
    implements RecordSource {
  private static final int MOST_BYTES = 256 << 20;

  @Override
  public String name() {
    return name(header);
  }

  @Override
  public Content read() {
    Comtrade comtrade = comtrade();
    return new Content(comtrade.record(), comtrade.remarks());
  }

  public Comtrade comtrade() {
    return switch (RecordFiles.extension(header)) {
      case "cff" -> Comtrade.readCombined(bytes(header), name());
      case "cfg" -> Comtrade.read(bytes(header), name(), bytes(requireData()), name(requireData()));
      case "dat" -> throw lone("CFG");
      default -> throw Zips.unreadable(name());
    };
  }

  private String requireData() {
    if (data == null) {
      throw lone("DAT");
    }
    return data;
  }

  private InputException lone(String missing) {
    return new InputException(
        name(),
        "there is no " + missing + " file of the same name.",
        "Put the CFG and the DAT side by side.");
  }

  private byte[] bytes(String part) {
    byte[] bytes =
        zip == null
            ? new Location(part).readUpTo(MOST_BYTES + 1)
            : Zips.readUpTo(zip, part, MOST_BYTES + 1);
    if (bytes.length > MOST_BYTES) {
      throw new InputException(
          name(part),
          "the file is over " + (MOST_BYTES >> 20) + " MiB.",
          "Export a shorter stretch around the fault.");
    }
    return bytes;
  }

  String name(String part) {
    return zip == null ? part : zip + "!" + part;
  }
}
