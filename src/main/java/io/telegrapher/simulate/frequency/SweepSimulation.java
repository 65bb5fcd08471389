package io.telegrapher.simulate.frequency;

import io.telegrapher.line.ChainMatrix;
import io.telegrapher.line.LineConstants;
import io.telegrapher.math.Complex;
import io.telegrapher.phasor.Tone;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * Gerez's experiment: a source of one frequency after another feeds a series R-L load through a
 * line of one conductor.
 *
 * @param line the whole line's constants at a frequency in hertz
 * @param snrDb of each phasor, against its own circular Gaussian noise
 * @param repeats the number of readings at each frequency
 */
public record SweepSimulation(
    DoubleFunction<LineConstants> line, Load load, double snrDb, int repeats) {

  /** A source's line-to-line voltage, and the load in each phase. */
  public record Load(double kv, double ohm, double henry) {}

  /** Frequencies in equal ratios, both limits included. */
  public static List<Double> logSpacedHz(double fromHz, double toHz, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> i == count - 1 ? toHz : fromHz * Math.pow(toHz / fromHz, i / (count - 1.0)))
        .toList();
  }

  public List<Tone> measure(List<Double> frequenciesHz, long seed) {
    Random random = new Random(seed);
    List<Tone> tones = new ArrayList<>();
    for (double hz : frequenciesHz) {
      Tone exact = exact(hz);
      for (int repeat = 0; repeat < repeats; repeat++) {
        tones.add(
            new Tone(
                hz,
                noisy(exact.vs(), random),
                noisy(exact.is(), random),
                noisy(exact.vr(), random),
                noisy(exact.ir(), random)));
      }
    }
    return tones;
  }

  private Tone exact(double hz) {
    ChainMatrix chain = line.apply(hz).chain();
    Complex loadOhm = new Complex(load.ohm(), 2 * Math.PI * hz * load.henry());
    Complex vs = Complex.real(load.kv() * 1000 / Math.sqrt(3));
    Complex out = vs.dividedBy(chain.a().at(0, 0).times(loadOhm).plus(chain.bOhm().at(0, 0)));
    Complex is = chain.cSiemens().at(0, 0).times(loadOhm).plus(chain.d().at(0, 0)).times(out);
    return new Tone(hz, vs, is, loadOhm.times(out), out.negate());
  }

  private Complex noisy(Complex phasor, Random random) {
    double sd = Math.pow(10, -snrDb / 20) / Math.sqrt(2);
    return phasor.times(new Complex(1 + sd * random.nextGaussian(), sd * random.nextGaussian()));
  }
}
