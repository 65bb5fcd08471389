package io.telegrapher.pmu.io;

import io.telegrapher.math.Complex;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Twenty minutes of a 230 kV line of 4 + j40 ohm and 280 uS as a pi, in tables of any headings. */
final class ExportedLine {
  static final int FRAMES = 120;
  static final int UNSYNCHRONISED = 20;
  static final Instant START = Instant.parse("2024-03-13T14:00:00Z");

  private final List<String> ends;
  private final Complex[][] phasors = new Complex[4][FRAMES];

  /** Columns by their headings, which may repeat. */
  record Sheet(List<String> headings, List<IntFunction<Object>> cells) {
    static Sheet of(String heading, IntFunction<Object> cell) {
      return new Sheet(List.of(heading), List.of(cell));
    }

    Sheet with(String heading, IntFunction<Object> cell) {
      return with(of(heading, cell));
    }

    Sheet with(Sheet right) {
      return new Sheet(
          Stream.concat(headings.stream(), right.headings.stream()).toList(),
          Stream.concat(cells.stream(), right.cells.stream()).toList());
    }

    List<List<String>> rows() {
      return Stream.concat(
              Stream.of(headings),
              IntStream.range(0, FRAMES)
                  .mapToObj(
                      row -> cells.stream().map(cell -> String.valueOf(cell.apply(row))).toList()))
          .toList();
    }

    String text(String separator) {
      return rows().stream()
          .map(row -> String.join(separator, row) + "\n")
          .collect(Collectors.joining());
    }

    String csv() {
      return text(",");
    }

    /** One signal after the other, in rows of its name, the first column and the value. */
    String stacked(String header) {
      StringBuilder text = new StringBuilder(header + "\n");
      for (int column = 1; column < cells.size(); column++) {
        for (int row = 0; row < FRAMES; row++) {
          text.append(
              "%s;%s;%s\n"
                  .formatted(
                      headings.get(column), cells.get(0).apply(row), cells.get(column).apply(row)));
        }
      }
      return text.toString();
    }
  }

  ExportedLine(String north, String south, long seed) {
    ends = List.of(north, south);
    Random random = new Random(seed);
    double period = random.nextDouble(5, 15);
    double phase = random.nextDouble(6);
    Complex halfShunt = new Complex(0, 140e-6);
    for (int row = 0; row < FRAMES; row++) {
      Complex turn = Complex.polarDegrees(1, 7.2 * row);
      Complex farVolts = turn.scale(132e3 + 200 * Math.cos(row / 7.0));
      Complex load =
          turn.times(
              Complex.polar(
                  450 + 200 * Math.sin(row / period + phase),
                  0.1 * Math.sin(row / 4.0 + phase) - 0.15));
      Complex through = load.plus(halfShunt.times(farVolts));
      Complex nearVolts = farVolts.plus(new Complex(4, 40).times(through));
      Complex[] exact = {
        nearVolts, through.plus(halfShunt.times(nearVolts)), farVolts, load.negate()
      };
      for (int port = 0; port < 4; port++) {
        phasors[port][row] =
            exact[port].times(
                new Complex(1 + 1e-4 * random.nextGaussian(), 1e-4 * random.nextGaussian()));
      }
    }
  }

  String name(int end) {
    return ends.get(end);
  }

  /** The positive sequence of an end's voltage (0) or current (1). */
  Complex phasor(int end, int quantity, int row) {
    return phasors[2 * end + quantity][row];
  }

  static Instant time(int row) {
    return START.plusSeconds(10L * row);
  }

  static Sheet times(String heading) {
    return Sheet.of(heading, ExportedLine::time);
  }

  /** The south loses its synchronism in the first frames. */
  static IntFunction<Object> status(int end, Object sound, Object lost) {
    return row -> end == 1 && row < UNSYNCHRONISED ? lost : sound;
  }

  Sheet both(String template, String phases, String parts) {
    return end(0, template, phases, parts).with(end(1, template, phases, parts));
  }

  /**
   * @param template has END, a phasor's NUMBER, PHASE and PART, and choices such as {@code <V|I>}
   *     for the voltage and the current, or {@code <|H>>} for the first and the second part
   * @param phases the words for the positive sequence, or for three phases, between spaces
   * @param parts the words for magnitude and angle, or for the real and the imaginary part
   */
  Sheet end(int end, String template, String phases, String parts) {
    Sheet sheet = new Sheet(List.of(), List.of());
    List<String> words = List.of(phases.split(" "));
    for (int number = 0; number < 2 * words.size(); number++) {
      int quantity = number / words.size();
      int phase = number % words.size();
      for (int part = 0; part < 2; part++) {
        String word = parts.split(" ", -1)[part];
        String heading =
            template
                .replaceAll("<([^<|]*)\\|([^>]*)>>", "$" + (part + 1))
                .replaceAll("<([^<|]*)\\|([^>]*)>", "$" + (quantity + 1))
                .replace("END", name(end))
                .replace("NUMBER", String.valueOf(number + 1))
                .replace("PHASE", words.get(phase))
                .replace("PART", word);
        ToDoubleFunction<Complex> value =
            switch (word) {
              case "Real" -> Complex::re;
              case "Imag" -> Complex::im;
              default -> part == 0 ? Complex::abs : Complex::degrees;
            };
        sheet =
            sheet.with(
                heading,
                row ->
                    value.applyAsDouble(
                        phasor(end, quantity, row).times(Complex.polarDegrees(1, -120 * phase))));
      }
    }
    return sheet;
  }
}
