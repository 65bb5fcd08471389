package io.telegrapher.cli;

import io.telegrapher.error.InputException;
import io.telegrapher.export.FleetExport;
import io.telegrapher.export.Note;
import io.telegrapher.storage.input.Names;
import io.telegrapher.study.KeyUse;
import io.telegrapher.study.Study;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    description =
        "Corrects the planning model, and writes the constants for other programs and relays.")
final class ExportCommand implements Runnable {
  private static final int MOST_NOTES_SHOWN = 20;

  @Mixin private StudyResults results;

  @Option(
      names = "--base-mva",
      paramLabel = "MVA",
      description = "The base of per-unit values; the study's model keeps its own. Default: 100.")
  private double baseMva = 100;

  @Mixin private Terminal terminal;

  @Override
  public void run() {
    if (!(baseMva >= 0.001 && baseMva <= 1e6)) {
      throw new InputException(
          "--base-mva", baseMva + " is not a power base.", "Give your model's, such as 100.");
    }
    Study study = results.study();
    FleetExport export = FleetExport.write(study, results.folder(), baseMva);
    export.files().forEach(terminal.out()::println);
    List<Note> notes = export.notes();
    for (Note note : notes.subList(0, Math.min(notes.size(), MOST_NOTES_SHOWN))) {
      String kind = note.kind() == Note.Kind.LEFT_OUT ? " left out: " : " caution: ";
      terminal.say(Names.quoted(note.line()) + kind + note.text());
    }
    if (notes.size() > MOST_NOTES_SHOWN) {
      terminal.say("All " + notes.size() + " notes are in notes.csv.");
    }
    export.onModel().forEach(terminal::say);
    KeyUse.EXPORT.remarks(study).forEach(terminal::say);
  }
}
