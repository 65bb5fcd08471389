package io.telegrapher.simulate;

import io.telegrapher.line.Section;
import io.telegrapher.phasor.End;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A made-up 400 kV network: a ring of stations, with chords and double circuits. Each station has
 * one bus and one clock. The proportions are our assumptions.
 */
public record Network(List<Substation> stations, List<Member> members) {
  public static final int FEWEST_LINES = 4;

  private static final double STATIONS_A_LINE = 0.6;
  private static final int LINES_A_DOUBLE_CIRCUIT = 10;
  private static final double SHORTEST_KM = 15;
  private static final double LONGEST_KM = 150;
  private static final double TRANSPOSED_FROM_KM = 80;
  private static final double RATED_AMPERES = 2000;
  private static final List<String> NAMES =
      List.of("ALDER BIRCH CEDAR ELM FIR HAZEL LARCH MAPLE OAK PINE ROWAN WILLOW".split(" ", -1));

  /**
   * One station.
   *
   * @param hasBusVts whether all its lines take their voltages from one set of VTs
   */
  public record Substation(int index, String name, boolean hasBusVts) {
    public String bus() {
      return name + "-400";
    }

    /** The archive's name for the voltages of its bus VTs. */
    public String busVts() {
      return name + "-BUS";
    }
  }

  /**
   * One circuit between two stations.
   *
   * @param towers the line itself, or both circuits of its double circuit
   * @param circuit its place on the towers, from 0
   */
  public record Member(
      FleetLine line, Substation sending, Substation receiving, SimulatedLine towers, int circuit) {
    public Substation at(End end) {
      return end == End.SENDING ? sending : receiving;
    }

    public int circuits() {
      return towers.conductors() / 3;
    }
  }

  /** One end of the member at an index. */
  public record Bay(int member, End end) {}

  /** Two stations in three have bus VTs; in the third, each line has its own. */
  public static Network drawn(long seed, int lines) {
    SplittableRandom random = new IndexedRandom(seed).of("network").draws(0);
    int count = Math.max(Math.min(4, lines - 1), (int) Math.round(STATIONS_A_LINE * lines));
    List<Substation> stations =
        IntStream.range(0, count).mapToObj(k -> new Substation(k, name(k), k % 3 != 2)).toList();
    int doubles = Math.max(1, lines / LINES_A_DOUBLE_CIRCUIT);
    List<Member> members = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      boolean isDouble = k % (count / doubles) == 0 && k / (count / doubles) < doubles;
      members.addAll(circuits(stations.get(k), stations.get((k + 1) % count), isDouble, random));
    }
    // A chord skips one station or two.
    List<List<Substation>> chords = new ArrayList<>();
    for (int from = 0; from < count; from++) {
      for (int to = from + 2; to < Math.min(from + 4, from == 0 ? count - 1 : count); to++) {
        chords.add(List.of(stations.get(from), stations.get(to)));
      }
    }
    Collections.shuffle(chords, new Random(random.nextLong()));
    for (List<Substation> chord : chords.subList(0, lines - members.size())) {
      members.addAll(circuits(chord.get(0), chord.get(1), false, random));
    }
    return new Network(stations, members);
  }

  public List<FleetLine> lines() {
    return members.stream().map(Member::line).toList();
  }

  /** The ends of lines at a station. The first one's simulation gives a shared voltage. */
  public List<Bay> bays(Substation station) {
    return IntStream.range(0, members.size())
        .boxed()
        .flatMap(index -> Stream.of(End.values()).map(end -> new Bay(index, end)))
        .filter(bay -> members.get(bay.member).at(bay.end).equals(station))
        .toList();
  }

  public boolean givesBusVoltages(Bay bay) {
    return bays(members.get(bay.member).at(bay.end)).get(0).equals(bay);
  }

  private static String name(int index) {
    int round = index / NAMES.size();
    return NAMES.get(index % NAMES.size()) + (round == 0 ? "" : round + 1);
  }

  private static List<Member> circuits(
      Substation from, Substation to, boolean isDouble, SplittableRandom random) {
    double km = Math.rint(SHORTEST_KM * Math.pow(LONGEST_KM / SHORTEST_KM, random.nextDouble()));
    List<Section> sections =
        km < TRANSPOSED_FROM_KM
            ? List.of(new Section(km, "abc"))
            : Stream.of("abc", "cab", "bca").map(order -> new Section(km / 3, order)).toList();
    boolean isOtherKind = random.nextBoolean();
    SimulatedLine kind =
        isDouble
            ? (isOtherKind ? DoubleCircuits.LOW_REACTANCE : DoubleCircuits.LIKE_PHASES)
            : (isOtherKind ? PaperLines.FARIA : PaperLines.CABRAL);
    SimulatedLine towers = kind.withSections(sections).rated(RATED_AMPERES);
    List<Member> circuits = new ArrayList<>();
    for (int circuit = 0; circuit < towers.conductors() / 3; circuit++) {
      String number = "-" + (circuit + 1);
      String id = (from.name + "-" + to.name).toLowerCase(Locale.ROOT) + (isDouble ? number : "");
      FleetLine line =
          new FleetLine(
              id,
              towers.circuit(circuit),
              from.name + "-" + to.name + number,
              to.name + "-" + from.name + number);
      circuits.add(new Member(line, from, to, towers, circuit));
    }
    return circuits;
  }
}
