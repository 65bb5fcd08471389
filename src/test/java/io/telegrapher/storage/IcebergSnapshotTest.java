package io.telegrapher.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.telegrapher.error.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.iceberg.DataFile;
import org.apache.iceberg.DataFiles;
import org.apache.iceberg.FileFormat;
import org.apache.iceberg.FileMetadata;
import org.apache.iceberg.PartitionSpec;
import org.apache.iceberg.Schema;
import org.apache.iceberg.Table;
import org.apache.iceberg.hadoop.HadoopTables;
import org.apache.iceberg.types.Types.FloatType;
import org.apache.iceberg.types.Types.NestedField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Iceberg's own library writes the tables. */
class IcebergSnapshotTest {
  private static final Schema COLUMNS =
      new Schema(
          NestedField.optional(1, "va_mag", FloatType.get()),
          NestedField.optional(2, "vb_mag", FloatType.get()));

  private final Location root;
  private final Table table;

  IcebergSnapshotTest(@TempDir Path folder) {
    root = Location.of(folder.toString()).child("table");
    table = new HadoopTables(new Configuration()).create(COLUMNS, root.uri());
    table.newAppend().appendFile(file("a.parquet")).appendFile(file("b.parquet")).commit();
    table.newOverwrite().deleteFile(file("a.parquet")).addFile(file("c.parquet")).commit();
  }

  @Test
  void onlyCurrentFilesAreFoundHoweverTheTableIsReached() {
    for (String path : List.of(".", "..", "*", "data", "**/*.parquet")) {
      assertThat(namesAt(Location.of(root + "/" + path))).containsExactly("b.parquet", "c.parquet");
    }
  }

  @Test
  void aMetadataFileStandsForItsVersionAndARollbackIsFollowed() {
    assertThat(namesAt(root.child("metadata/v2.metadata.json")))
        .containsExactly("a.parquet", "b.parquet");

    table.manageSnapshots().rollbackTo(table.currentSnapshot().parentId()).commit();
    assertThat(namesAt(root)).containsExactly("a.parquet", "b.parquet");
  }

  @Test
  void aTableThatWasMovedIsReadWhereItIs() {
    Location moved = root.parent().child("moved");
    root.moveTo(moved);

    assertThat(FileSearch.find(moved))
        .extracting(FileEntry::location)
        .containsExactly(moved.child("data/b.parquet"), moved.child("data/c.parquet"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a position delete", "an equality delete", "a deletion vector"})
  void rowLevelDeletesAreRefusedByNameUntilTheirFileIsRewritten(String kind) {
    FileMetadata.Builder deletes =
        FileMetadata.deleteFileBuilder(table.spec())
            .withPath(root.child("data/deletes.parquet").uri())
            .withFileSizeInBytes(1)
            .withRecordCount(1);
    String touched = file("b.parquet").location();
    switch (kind) {
      case "a position delete" -> deletes.ofPositionDeletes().withReferencedDataFile(touched);
      case "an equality delete" -> deletes.ofEqualityDeletes(1);
      default -> {
        table.updateProperties().set("format-version", "3").commit();
        deletes.ofPositionDeletes().withReferencedDataFile(touched).withFormat(FileFormat.PUFFIN);
        deletes.withContentOffset(4).withContentSizeInBytes(1);
      }
    }
    table.newRowDelta().addDeletes(deletes.build()).commit();
    assertRefused(".parquet: the Iceberg table has deleted", kind);

    table.newDelete().deleteFile(touched).deleteFile(file("c.parquet").location()).commit();
    table.newAppend().appendFile(file("d.parquet")).commit();
    assertThat(namesAt(root)).containsExactly("d.parquet");
  }

  @Test
  void aColumnMayBeAddedButNotRenamed() {
    table.updateSchema().addColumn("vc_mag", FloatType.get()).commit();
    assertThat(namesAt(root)).hasSize(2);

    table.updateSchema().renameColumn("va_mag", "ia_mag").commit();
    assertRefused("\"ia_mag\"", "renamed");
  }

  @Test
  void aColumnThatWasDroppedAndAddedAgainIsRefused() {
    table.updateSchema().deleteColumn("vb_mag").commit();
    table.updateSchema().addColumn("vb_mag", FloatType.get()).commit();

    assertRefused("\"vb_mag\"", "replaced");
  }

  @Test
  void filesOfAnotherFormatAreRefused() {
    table.newAppend().appendFile(file("d.orc")).commit();

    assertRefused("d.orc", "ORC");
  }

  @Test
  void twoLatestVersionsAreLeftToTheCatalog() {
    root.child("metadata/00003-" + UUID.randomUUID() + ".metadata.json")
        .write(root.child("metadata/v2.metadata.json").readUpTo(Integer.MAX_VALUE));

    assertRefused("only its catalog can tell");
  }

  @Test
  void aTableMadeAgainInItsFolderIsLeftToTheCatalog() {
    Location other = root.parent().child("other");
    new HadoopTables(new Configuration()).create(COLUMNS, other.uri());
    other
        .child("metadata/v1.metadata.json")
        .moveTo(root.child("metadata/00001-" + UUID.randomUUID() + ".metadata.json"));

    assertRefused("only its catalog can tell");
  }

  @Test
  void aLostManifestListIsNamed() {
    Location list = Location.of(table.currentSnapshot().manifestListLocation());
    list.delete();

    assertRefused("the Iceberg table cannot be read", list.name());
  }

  private DataFile file(String name) {
    Location file = root.child("data/" + name);
    file.write(new byte[1]);
    return DataFiles.builder(PartitionSpec.unpartitioned())
        .withPath(file.uri())
        .withFileSizeInBytes(1)
        .withRecordCount(1)
        .build();
  }

  private static List<String> namesAt(Location path) {
    return FileSearch.find(path).stream().map(file -> file.location().name()).toList();
  }

  private void assertRefused(String... words) {
    assertThatThrownBy(() -> FileSearch.find(root))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }
}
