package io.telegrapher.faults.io;

import io.telegrapher.comtrade.AnalogChannel;
import io.telegrapher.comtrade.RelayRecord;
import io.telegrapher.error.Labels;
import io.telegrapher.error.Spelling;
import io.telegrapher.faults.Waveforms;
import io.telegrapher.math.Decimals;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Takes one terminal's six waveforms out of a record, in primary volts and amperes. */
record TerminalWaveforms(RelayRecord record, RelayTerminal terminal) {
  /** Our bounds on a record's highest voltage over the nominal crest, to catch a missing ratio. */
  private static final double LEAST_PER_UNIT = 0.4;

  private static final double MOST_PER_UNIT = 10;

  /** Throws {@link UnusableRecordException} where the study has to say more. */
  Waveforms read(double nominalKv) {
    Waveforms waves = read();
    requireNominal(waves, nominalKv);
    return waves;
  }

  /** Whatever their scale. */
  Waveforms read() {
    boolean hasParallel =
        terminal.channels().containsKey(RelayTerminal.CHANNEL_KEYS.get(Waveforms.PARALLEL));
    double[][] values = new double[Waveforms.CHANNELS + (hasParallel ? 1 : 0)][record.samples()];
    double[] skews = new double[values.length];
    for (int index = 0; index < values.length; index++) {
      Measurand measurand = index < Waveforms.PHASES ? Measurand.VOLTAGE : Measurand.CURRENT;
      List<Term> terms = terms(index, measurand);
      for (Term term : terms) {
        double factor = term.sign * measurand.factor(term.channel) * ratio(term.channel, measurand);
        for (int sample = 0; sample < record.samples(); sample++) {
          values[index][sample] += factor * term.channel.values()[sample];
        }
        skews[index] += term.channel.skewSeconds() / terms.size();
      }
    }
    return Waveforms.of(record.timeline().seconds(), record.timeline().gaps(), values, skews);
  }

  private record Term(AnalogChannel channel, int sign) {}

  private List<Term> terms(int index, Measurand measurand) {
    List<String> names = terminal.channels().get(RelayTerminal.CHANNEL_KEYS.get(index));
    return names == null
        ? List.of(new Term(found(measurand).get(index % Waveforms.PHASES), 1))
        : names.stream()
            .map(
                name ->
                    name.startsWith("-")
                        ? new Term(named(name.substring(1)), -1)
                        : new Term(named(name), 1))
            .toList();
  }

  private AnalogChannel named(String name) {
    List<AnalogChannel> alike =
        record.analog().stream()
            .filter(channel -> channel.name().equalsIgnoreCase(name.trim()))
            .toList();
    List<AnalogChannel> exact =
        alike.stream().filter(channel -> channel.name().equals(name)).toList();
    List<AnalogChannel> matches = exact.isEmpty() ? alike : exact;
    if (matches.size() != 1) {
      List<String> names = record.analog().stream().map(AnalogChannel::name).toList();
      throw unclear(
          "The record has %s channels named \"%s\". %s"
              .formatted(matches.size(), name, Spelling.suggest(name, names)));
    }
    return matches.get(0);
  }

  private List<AnalogChannel> found(Measurand measurand) {
    List<List<AnalogChannel>> groups = PhaseGroups.in(record, measurand);
    if (groups.size() != 1) {
      List<String> names =
          groups.stream()
              .map(group -> group.stream().map(AnalogChannel::name).toList().toString())
              .toList();
      String what = "three-phase " + Labels.of(measurand);
      throw unclear(
          groups.isEmpty()
              ? "The record has no " + what + " that phase and unit identify."
              : "The record has more than one "
                  + what
                  + ": "
                  + Spelling.listed(names)
                  + "."
                  + (measurand == Measurand.CURRENT
                      ? " Two breakers' currents are summed as in ia: [IAW, IAX]."
                      : ""));
    }
    return groups.get(0);
  }

  /** Many records that give no ratio hold primary values, which their voltages then confirm. */
  private double ratio(AnalogChannel channel, Measurand measurand) {
    Double ratio = measurand == Measurand.VOLTAGE ? terminal.vtRatio() : terminal.ctRatio();
    if (!channel.isPrimary() && ratio == null && terminal.vtRatio() != null) {
      throw new UnusableRecordException(
          RecordStatus.WRONG_SCALE,
          "The record gives no ratio for %s. Set terminals.%s.ct-ratio."
              .formatted(channel.name(), terminal.name()));
    }
    return channel.isPrimary() || ratio == null ? 1 : ratio;
  }

  private void requireNominal(Waveforms waves, double nominalKv) {
    double crest =
        IntStream.range(0, Waveforms.PHASES)
            .mapToObj(waves::values)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .map(Math::abs)
            .max()
            .orElse(0);
    double lineKv = crest * Math.sqrt(1.5) / 1e3;
    if (lineKv < LEAST_PER_UNIT * nominalKv || lineKv > MOST_PER_UNIT * nominalKv) {
      throw new UnusableRecordException(
          RecordStatus.WRONG_SCALE,
          ("The voltages reach %s kV line to line, but nominal-kv is %s. If the record holds"
                  + " secondary values, set terminals.%s.vt-ratio and ct-ratio.")
              .formatted(Decimals.text(lineKv, 3), Decimals.text(nominalKv, 4), terminal.name()));
    }
  }

  private UnusableRecordException unclear(String cause) {
    return new UnusableRecordException(
        RecordStatus.UNCLEAR_CHANNELS,
        cause + " Name the line's in terminals." + terminal.name() + ".channels.");
  }
}
