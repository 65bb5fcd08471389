package io.telegrapher.simulate;

import io.telegrapher.phasor.End;
import java.util.List;
import java.util.stream.IntStream;

/** A named line of a simulated fleet, with the names of its terminals. */
public record FleetLine(String id, SimulatedLine line, String sending, String receiving) {
  private static final List<FleetLine> PAPERS =
      List.of(
          new FleetLine("shi", PaperLines.SHI),
          new FleetLine("cabral", PaperLines.CABRAL),
          new FleetLine("faria", PaperLines.FARIA),
          new FleetLine("costa", PaperLines.COSTA));

  public FleetLine(String id, SimulatedLine line) {
    this(id, line, id + "-north", id + "-south");
  }

  /** The papers' four lines, and then as many copies as it takes. */
  public static List<FleetLine> ofPapers(int count) {
    return IntStream.range(0, count)
        .mapToObj(
            index -> {
              FleetLine paper = PAPERS.get(index % PAPERS.size());
              int copy = index / PAPERS.size() + 1;
              return new FleetLine(copy == 1 ? paper.id : paper.id + "-" + copy, paper.line);
            })
        .toList();
  }

  public String terminal(End end) {
    return end == End.SENDING ? sending : receiving;
  }
}
