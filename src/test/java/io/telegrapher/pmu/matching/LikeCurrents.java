package io.telegrapher.pmu.matching;

import io.telegrapher.math.Complex;
import io.telegrapher.pmu.io.survey.StudyDraft;
import io.telegrapher.storage.FileSearch;
import io.telegrapher.storage.Location;
import io.telegrapher.study.Study;
import io.telegrapher.study.TerminalSpec;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An archive of many 345 kV circuits with currents of like size, whose names say only the station.
 * Ten lines have both ends in it and fifteen have one. All follow one regional load, with a share
 * of their own; the transformers are of class 0.3 and the noise is 0.03%.
 */
final class LikeCurrents {
  static final int LINES = 10;

  private static final int LONE_ENDS = 15;
  private static final int STATIONS = 12;
  private static final int FRAMES = 720;
  private static final double NOISE = 3e-4;

  /** What the archive holds of a line's end. */
  enum Metering {
    /** Its voltage and current. */
    TERMINALS,
    /** Its current; the voltages are the buses'. */
    BUSES,
    /** Likewise, but at every other line's near end the currents of two breakers, which add up. */
    BREAKERS
  }

  /** How long it is, and by what share the regional load and a circuit's own vary in that time. */
  enum Span {
    MINUTES(180, 0.01, 0.01),
    DAY(86_400, 0.2, 0.1);

    final double seconds;
    final double regional;
    final double own;

    Span(double seconds, double regional, double own) {
      this.seconds = seconds;
      this.regional = regional;
      this.own = own;
    }
  }

  /**
   * Counts of lines: those that the draft has rightly, has commented out or lacks, and has wrongly.
   */
  record Score(int found, int missed, int invented) {
    Score plus(Score other) {
      return new Score(found + other.found, missed + other.missed, invented + other.invented);
    }
  }

  private final Random random;
  private final Span span;
  private final Metering metering;
  private final Map<String, Complex[][]> signals = new TreeMap<>();
  private final Set<Set<Set<String>>> lines = new HashSet<>();
  private final Complex[][] buses = new Complex[STATIONS][];

  LikeCurrents(long seed, Span span, Metering metering) {
    random = new Random(new SplittableRandom(seed).nextLong());
    this.span = span;
    this.metering = metering;
    double[] regional = walk(span.regional);
    buses[0] = series(t -> Complex.polarDegrees(203e3, 0.4 * t));
    for (int station = 1; station < STATIONS; station++) {
      int from = random.nextInt(station);
      Complex[] through = flow(buses[from], regional);
      Complex ohm = new Complex(0.09, 1).scale(random.nextDouble(15, 50));
      Complex halfShunt = new Complex(0, 6.5e-6 * ohm.im());
      Complex[] near = buses[from];
      Complex[] far = series(t -> near[t].minus(ohm.times(through[t])));
      buses[station] = far;
      if (station <= LINES) {
        Complex[] sent = series(t -> through[t].plus(halfShunt.times(near[t])));
        lines.add(
            Set.of(
                metering == Metering.BREAKERS && station % 2 == 0
                    ? addBreakers(from, sent, regional)
                    : addEnd(from, sent),
                addEnd(station, series(t -> halfShunt.times(far[t]).minus(through[t])))));
      }
    }
    for (int lone = 0; lone < LONE_ENDS; lone++) {
      int station = random.nextInt(STATIONS);
      addEnd(station, flow(buses[station], regional));
    }
    for (int station = 0; station < STATIONS && metering != Metering.TERMINALS; station++) {
      signals.put(busName(station), new Complex[][] {measured(buses[station]), {}});
    }
  }

  /** Prints the table of docs/inputs.md, for the seeds from the first argument to the second. */
  public static void main(String[] args) throws IOException {
    Path file = Files.createTempFile("stations", ".csv");
    for (Span span : Span.values()) {
      for (Metering metering : Metering.values()) {
        Score score =
            IntStream.rangeClosed(Integer.parseInt(args[0]), Integer.parseInt(args[1]))
                .mapToObj(seed -> new LikeCurrents(seed, span, metering).score(file))
                .reduce(Score::plus)
                .orElseThrow();
        System.out.println(span + ", " + metering + ": " + score);
      }
    }
    Files.delete(file);
  }

  /** Writes the archive to a file and holds its draft against the truth. */
  Score score(Path file) {
    Location location = Location.of(file.toString());
    location.write(csv().getBytes(StandardCharsets.UTF_8));
    String draft = StudyDraft.of(FileSearch.find(location), "pmu", Map.of());
    if (!draft.contains("\n  - id")) {
      return new Score(0, LINES, 0);
    }
    Study study = Study.parse(draft, "draft.yaml", ".");
    int found =
        (int)
            study.lines().stream()
                .filter(
                    line ->
                        lines.contains(
                            Set.of(
                                Set.copyOf(study.terminal(line.sending()).sources()),
                                Set.copyOf(study.terminal(line.receiving()).sources()))))
                .filter(
                    line ->
                        Stream.of(line.sending(), line.receiving())
                            .flatMap(end -> study.terminal(end).currentsFrom().stream())
                            .noneMatch(TerminalSpec.Summand::isReversed))
                .count();
    return new Score(found, LINES - found, study.lines().size() - found);
  }

  private Set<String> addEnd(int station, Complex[] amperes) {
    String name = "ST%s P%s".formatted((char) ('A' + station), 100 + signals.size());
    boolean hasVolts = metering == Metering.TERMINALS;
    signals.put(
        name,
        new Complex[][] {hasVolts ? measured(buses[station]) : new Complex[0], measured(amperes)});
    return hasVolts ? Set.of(name) : Set.of(name, busName(station));
  }

  private Set<String> addBreakers(int station, Complex[] amperes, double[] regional) {
    Complex[] passing = flow(buses[station], regional);
    Set<String> names =
        new HashSet<>(addEnd(station, series(t -> amperes[t].plus(passing[t]).scale(0.5))));
    names.addAll(addEnd(station, series(t -> amperes[t].minus(passing[t]).scale(0.5))));
    return names;
  }

  private static String busName(int station) {
    return "ST%s BUS".formatted((char) ('A' + station));
  }

  /** Within 3% of 600 A, either way. */
  private Complex[] flow(Complex[] volts, double[] regional) {
    double amperes = 600 * random.nextDouble(0.97, 1.03) * (random.nextBoolean() ? 1 : -1);
    double radians = 0.1 * random.nextGaussian();
    double[] active = walk(span.own);
    double[] reactive = walk(span.own / 3);
    return series(
        t ->
            Complex.polar(amperes, volts[t].radians() + radians)
                .times(new Complex(1 + regional[t] + active[t], reactive[t])));
  }

  /** A random walk about zero with this standard deviation. */
  private double[] walk(double sd) {
    double[] steps = DoubleStream.generate(random::nextGaussian).limit(FRAMES).toArray();
    Arrays.parallelPrefix(steps, Double::sum);
    double mean = Arrays.stream(steps).average().orElseThrow();
    double spread =
        Math.sqrt(Arrays.stream(steps).map(x -> (x - mean) * (x - mean)).average().orElseThrow());
    return Arrays.stream(steps).map(x -> (x - mean) * sd / spread).toArray();
  }

  private Complex[] measured(Complex[] exact) {
    Complex error =
        Complex.polarDegrees(1 + random.nextDouble(-0.003, 0.003), random.nextDouble(-0.25, 0.25));
    return series(
        t ->
            exact[t]
                .times(error)
                .times(
                    new Complex(1 + NOISE * random.nextGaussian(), NOISE * random.nextGaussian())));
  }

  private static Complex[] series(IntFunction<Complex> at) {
    return IntStream.range(0, FRAMES).mapToObj(at).toArray(Complex[]::new);
  }

  private String csv() {
    StringBuilder text = new StringBuilder("time,terminal,v1_mag,v1_ang,i1_mag,i1_ang\n");
    signals.forEach(
        (name, quantities) -> {
          for (int t = 0; t < FRAMES; t++) {
            text.append(1_710_288_000_000L + Math.round(1000 * span.seconds * t / FRAMES))
                .append(',')
                .append(name);
            for (Complex[] phasors : quantities) {
              text.append(
                  phasors.length == 0
                      ? ",,"
                      : "," + (float) phasors[t].abs() + "," + (float) phasors[t].degrees());
            }
            text.append('\n');
          }
        });
    return text.toString();
  }
}
