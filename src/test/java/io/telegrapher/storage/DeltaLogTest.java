package io.telegrapher.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.telegrapher.error.InputException;
import java.net.URI;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Logs are written here as the Delta protocol gives them; .ci/run lakes has real ones. */
class DeltaLogTest {
  private static final String PLAIN = "{'minReaderVersion':1,'minWriterVersion':2}";

  private final Location table;
  private int version;

  DeltaLogTest(@TempDir Path folder) {
    table = Location.of(folder.toString()).child("a lake%20#1:2/table");
  }

  @ParameterizedTest
  @CsvSource({
    "., b.parquet c",
    ".., b.parquet c",
    "**/*.parquet, b.parquet",
    "*, b.parquet notes.csv c",
    "terminal=N%2FS, c",
    "notes.csv, notes.csv"
  })
  void onlyCurrentFilesAreFoundHoweverTheTableIsReached(String path, String names) {
    create(PLAIN, "");
    commit(add("a.parquet", ""), add("b.parquet", ""), add("terminal=N%252FS/old", ""));
    commit(remove("a.parquet"), remove("terminal=N%252FS/old"), add("terminal=N%252FS/c", ""));
    table.child("uncommitted.parquet").write(new byte[1]);
    table.child("notes.csv").write(new byte[1]);

    assertThat(FileSearch.find(Location.of(table + "/" + path)))
        .extracting(file -> file.location().name())
        .containsExactly(names.split(" "));
  }

  @Test
  void aShallowCloneHasTheFilesOfAnotherFolder() {
    Location borrowed = table.parent().child("source/a.parquet");
    borrowed.write(new byte[1]);
    create(PLAIN, "");
    commit(action(Path.of(borrowed.path()).toUri().toString(), ""));

    assertThat(FileSearch.find(table)).extracting(FileEntry::location).containsExactly(borrowed);
  }

  @Test
  void aRemovedFileIsRefusedWhenAskedForByName() {
    create(PLAIN, "");
    commit(add("a.parquet", ""));
    commit(remove("a.parquet"));

    assertRefused(table.child("a.parquet"), "none of these files among its current ones");
  }

  @Test
  void aCurrentFileThatHasGoneIsNamed() {
    create(PLAIN, "");
    commit(add("a.parquet", ""), add("b.parquet", ""));
    table.child("a.parquet").delete();

    assertRefused(table.child("*.parquet"), "a.parquet: this file is missing");
  }

  @Test
  void aDeletionVectorIsRefusedUntilItsFileIsRewritten() {
    String vector =
        ",'deletionVector':{'storageType':'u','pathOrInlineDv':'ab^-aqEH.-t@S}K{vb[*k^',"
            + "'offset':4,'sizeInBytes':40,'cardinality':6}";
    create(withFeature("deletionVectors"), "");
    commit(add("a.parquet", vector));
    assertRefused(table, "a.parquet: the Delta table has deleted", "deletion vector");

    commit(remove("a.parquet").replace("}}", vector + "}}"), add("b.parquet", ""));
    assertThat(FileSearch.find(table)).hasSize(1);
  }

  @Test
  void columnsThatAreStoredUnderOtherNamesAreRefused() {
    create(
        "{'minReaderVersion':2,'minWriterVersion':5}",
        "\\'delta.columnMapping.id\\':1,\\'delta.columnMapping.physicalName\\':\\'vb_mag\\'");

    assertRefused(table, "column mapping", "\"va_mag\" as \"vb_mag\"");
  }

  @Test
  void anUnknownFeatureIsNamed() {
    create(withFeature("fromTheFuture"), "");

    assertRefused(table, "_delta_log: the Delta table cannot be read", "fromTheFuture");
  }

  @Test
  void aLogWithACommitMissingOrCutShortIsRefused() {
    create(PLAIN, "");
    commit(add("a.parquet", "").substring(0, 30));
    assertRefused(table, "the Delta table cannot be read");

    commit(add("b.parquet", ""));
    table.child("_delta_log/%020d.json".formatted(1)).delete();
    assertRefused(table, "the Delta table cannot be read");
  }

  private static void assertRefused(Location path, String... words) {
    assertThatThrownBy(() -> FileSearch.find(path))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }

  private static String withFeature(String name) {
    return "{'minReaderVersion':3,'minWriterVersion':7,'readerFeatures':['%s'],'writerFeatures':['%s']}"
        .formatted(name, name);
  }

  private void create(String protocol, String columnMetadata) {
    String schema =
        "{'type':'struct','fields':[{'name':'va_mag','type':'float','nullable':true,'metadata':{%s}}]}"
            .replace("'", "\\'")
            .formatted(columnMetadata);
    commit(
        "{'protocol':" + protocol + "}",
        "{'metaData':{'id':'1','format':{'provider':'parquet','options':{}},'schemaString':'%s','partitionColumns':[],'configuration':{}}}"
            .formatted(schema));
  }

  private String add(String uri, String more) {
    table.child(URI.create(uri).getPath()).write(new byte[1]);
    return action(uri, more);
  }

  private static String action(String uri, String more) {
    return "{'add':{'path':'%s','partitionValues':{},'size':1,'modificationTime':0,'dataChange':true%s}}"
        .formatted(uri, more);
  }

  private static String remove(String uri) {
    return "{'remove':{'path':'%s','dataChange':true}}".formatted(uri);
  }

  private void commit(String... actions) {
    table
        .child("_delta_log/%020d.json".formatted(version++))
        .writeLines(Stream.of(actions).map(action -> action.replace('\'', '"')).toList());
  }
}
