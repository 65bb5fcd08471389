package io.telegrapher.comtrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.telegrapher.error.InputException;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ComtradeTest {
  private static final String CFG =
      """
      NORTH,RELAY,2013
      3,2A,1D
      1,VA,A,,kV,0.5,1,183,-32767,32767,400,0.1,S
      2,IA,A,,A,2,0,,-32767,32767,1200,5,P
      1,TRIP,,,0
      50
      1
      1000,3
      02/03/2024,10:15:00.25
      02/03/2024,10:15:00.251
      ASCII
      1
      -3,-3
      0,0
      """;
  private static final String DAT = "1,0,2,10,0\n2,1000,4,20,1\n3,2000,6,30,0\n";

  @Test
  void appliesTheRatioOnlyToSecondaryValuesAndKeepsSkewAndZone() {
    RelayRecord record = read(CFG, DAT).record();

    assertThat(record.analog().get(0).values()).containsExactly(8000, 12000, 16000);
    assertThat(record.analog().get(1).values()).containsExactly(20, 40, 60);
    assertThat(record.analog().get(0).skewSeconds()).isCloseTo(183e-6, within(1e-12));
    assertThat(record.status().get(0).states().stream()).containsExactly(1);
    assertThat(record.start()).isEqualTo("2024-03-02T13:15:00.250Z");
  }

  @Test
  void emptyFieldsOf2013AreMissing() {
    RelayRecord record = read(CFG, "1,,,10,0\n2,,4, ,1\n3,,6,30,\n").record();

    assertThat(record.analog().get(0).values()).containsExactly(Double.NaN, 12000, 16000);
    assertThat(record.analog().get(1).values()).containsExactly(20, Double.NaN, 60);
    assertThat(record.timeline().seconds()).containsExactly(0, 0.001, 0.002);
  }

  @ParameterizedTest
  @EnumSource(names = {"BINARY", "BINARY32", "FLOAT32"})
  void eachBinaryFormatHasItsMissingMarkerAloneOrInACombinedFile(DataFormat format) {
    byte[] cfg = bytes(CFG.replace("ASCII", format.name()));
    byte[] dat = binary(format);
    ByteArrayOutputStream cff = new ByteArrayOutputStream();
    cff.writeBytes(bytes("--- file type: CFG ---\r\n"));
    cff.writeBytes(cfg);
    cff.writeBytes(
        bytes(
            "--- file type: HDR ---\r\nwords\r\n--- file type: DAT "
                + format
                + ": "
                + dat.length
                + " ---\r\n"));
    cff.writeBytes(dat);
    cff.writeBytes(bytes("\r\n"));

    for (Comtrade read :
        List.of(
            Comtrade.read(cfg, "a.cfg", dat, "a.dat"),
            Comtrade.readCombined(cff.toByteArray(), "a.cff"))) {
      assertThat(read.record().analog().get(1).values()).containsExactly(-2, Double.NaN, -2);
      assertThat(read.record().status().get(0).states().stream()).containsExactly(1);
      assertThat(read.remarks()).isEmpty();
    }
  }

  @Test
  void aShortDatIsReadAsFarAsItGoesAndNeverPadded() {
    Comtrade cut = read(CFG, DAT.substring(0, DAT.length() - 5));

    assertThat(cut.record().samples()).isEqualTo(2);
    assertThat(cut.remarks())
        .containsExactly(
            "The CFG declares 3 samples and the DAT holds 2.",
            "9 bytes follow the last whole sample.");
  }

  @Test
  void aLongDatIsCountedAndPaddingIsNot() {
    Comtrade longer = read(CFG, DAT + "4,3000,8,40,0\r\n\r\n\u001a\0\0");
    byte[] padded = Arrays.copyOf(binary(DataFormat.BINARY), 100);

    assertThat(longer.record().samples()).isEqualTo(3);
    assertThat(longer.samplesPresent()).isEqualTo(4);
    assertThat(
            Comtrade.read(
                    bytes(CFG.replace("ASCII", "BINARY").replace("1000,3", "1000,6")),
                    "a",
                    padded,
                    "b")
                .record()
                .samples())
        .isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({"0,0,0", "0,1,2", "0,1000000,2000000", "4294966000,4294967000,704"})
  void ratesOverruleTimestampsThatAreZeroInTheWrongUnitOrWrapped(
      String first, String second, String third) {
    SampleTimes timeline = stamped(CFG, first, second, third);

    assertThat(timeline.seconds()).containsExactly(0, 0.001, 0.002);
    assertThat(timeline.gaps()).isEmpty();
  }

  @Test
  void timestampsRevealAGap() {
    SampleTimes timeline =
        stamped(CFG.replace("1000,3", "1000,4"), "0", "1000", "501000", "502000");

    assertThat(timeline.gaps()).containsExactly(2);
    assertThat(timeline.spanSeconds()).isCloseTo(0.502, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"'',1991,2024-02-03", "',1997',1999,2024-03-02", "',2011',1999,2024-03-02"})
  void theRevisionDecidesWhetherTheMonthComesFirst(String year, int revision, LocalDate date) {
    Header header = read(CFG.replace(",2013", year), DAT).header();

    assertThat(header.revision()).isEqualTo(revision);
    assertThat(header.start().toLocalDate()).isEqualTo(date);
  }

  @ParameterizedTest
  @CsvSource({
    "Estação,ISO-8859-1",
    "Подстанция Север,windows-1251",
    "Подстанция Север,IBM866",
    "南自线路保护,GBK",
    "터파크,UTF-8"
  })
  void guessesTheEncoding(String station, String encoding) {
    byte[] cfg = CFG.replace("NORTH", station).getBytes(Charset.forName(encoding));

    assertThat(Comtrade.read(cfg, "a.cfg", bytes(DAT), "a.dat").record().station())
        .isEqualTo(station);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1000,3 | 1000,2000000000 | a.cfg:8: the number of samples is 2000000000",
        "1000,3 | 1000,99999999999999999999 | a.cfg:8: the number of samples is",
        "3,2A,1D | 3,999999999A,1D | a.cfg:2: the number of analog channels is",
        "3,2A,1D | 3,2A,-1D | a.cfg:2: the number of status channels cannot be",
        "kV,0.5 | kV,half | a.cfg:3: the channel's multiplier cannot be \"half\"",
        "02/03/2024 | 31/02/2024 | a.cfg:9: there is no such time"
      })
  void refusesAnAbsurdHeaderAndNamesTheLine(String sound, String absurd, String message) {
    assertThatThrownBy(() -> read(CFG.replace(sound, absurd), DAT))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void whatIsWrittenReadsBackToHalfAStep() {
    RelayRecord record = read(CFG, "1,,,10,0\n2,,4,20,1\n3,,6,30,0\n").record();
    ComtradeWriter writer = new ComtradeWriter(record, 50);
    RelayRecord back = Comtrade.read(writer.cfg(), "a.cfg", writer.dat(), "a.dat").record();

    assertThat(back.start()).isEqualTo(record.start());
    assertThat(back.analog().get(0).values()[0]).isNaN();
    assertThat(back.analog().get(1).values())
        .containsExactly(new double[] {20, 40, 60}, within(30.0 / 32767));
  }

  @Test
  void anyMutationGivesASoundRecordOrAClearError() {
    SplittableRandom random = new SplittableRandom(1);
    List<DataFormat> formats = List.of(DataFormat.values());
    int records = 0;
    int trials = 20_000;
    for (int trial = 0; trial < trials; trial++) {
      DataFormat format = formats.get(trial % formats.size());
      byte[] cfg = mutated(bytes(CFG.replace("ASCII", format.name())), random);
      byte[] dat = mutated(format == DataFormat.ASCII ? bytes(DAT) : binary(format), random);
      try {
        RelayRecord record =
            (random.nextInt(4) > 0
                    ? Comtrade.read(cfg, "a", dat, "b")
                    : Comtrade.readCombined(mutated(combined(cfg, dat), random), "a"))
                .record();
        assertThat(record.timeline().seconds())
            .isSorted()
            .doesNotContain(Double.NaN, Double.POSITIVE_INFINITY);
        assertThat(record.samples() * record.analog().size()).isLessThanOrEqualTo(dat.length + 100);
        records++;
      } catch (InputException refused) {
        assertThat(refused).hasMessageMatching("(?s)[ab].*: .+\\.\n.+\\.");
      }
    }
    assertThat(records).isBetween(trials / 10, trials * 9 / 10);
  }

  private static byte[] mutated(byte[] sound, SplittableRandom random) {
    List<String> tokens =
        List.of(
            ",",
            "\n",
            "-",
            "0",
            "99999999999",
            "1e308",
            "1e-320",
            "NaN",
            "\u001a",
            "/",
            ".",
            "\u00ff");
    StringBuilder text = new StringBuilder(new String(sound, StandardCharsets.ISO_8859_1));
    for (int edits = random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(text.length() + 1);
      switch (random.nextInt(8)) {
        case 0 -> text.setLength(at);
        case 1, 2 -> text.replace(at, at + 1, Character.toString(random.nextInt(256)));
        default ->
            text.replace(at, at + random.nextInt(5), tokens.get(random.nextInt(tokens.size())));
      }
    }
    return bytes(text.toString());
  }

  private static byte[] combined(byte[] cfg, byte[] dat) {
    Charset latin = StandardCharsets.ISO_8859_1;
    return bytes(
        "--- file type: CFG ---\n"
            + new String(cfg, latin)
            + "--- file type: DAT BINARY: "
            + dat.length
            + " ---\n"
            + new String(dat, latin));
  }

  /** Three samples of -1 in both channels, but that the second lacks its current. */
  private static byte[] binary(DataFormat format) {
    ByteBuffer dat = ByteBuffer.allocate(100).order(ByteOrder.LITTLE_ENDIAN);
    for (int sample = 0; sample < 3; sample++) {
      dat.putInt(sample + 1).putInt(1000 * sample);
      switch (format) {
        case BINARY -> dat.putShort((short) -1).putShort((short) (sample == 1 ? 0x8000 : -1));
        case BINARY32 -> dat.putInt(-1).putInt(sample == 1 ? 0x80000000 : -1);
        default -> dat.putFloat(-1).putInt(sample == 1 ? 0xFF7FFFFF : Float.floatToIntBits(-1));
      }
      dat.putShort((short) (sample % 2));
    }
    return Arrays.copyOf(dat.array(), dat.position());
  }

  private static SampleTimes stamped(String cfg, String... stamps) {
    return read(
            cfg,
            Arrays.stream(stamps)
                .map(stamp -> "1," + stamp + ",0,0,0\n")
                .collect(Collectors.joining()))
        .record()
        .timeline();
  }

  private static Comtrade read(String cfg, String dat) {
    return Comtrade.read(bytes(cfg), "a.cfg", bytes(dat), "a.dat");
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }
}
