package org.megaspark.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.megaspark.storage.ObjectStore.Conditions;
import org.megaspark.storage.ObjectStore.Mishap;

/** Creating a file on object stores. {@code scripts/servers} races on a real one. */
class ExclusiveFileTest {
  @TempDir Path place;

  @Test
  void ofTwoThatFoundNoFileTheSecondToCloseLoses() throws IOException {
    Folder folder = new ObjectStore(Conditions.HEEDED).folder(place);
    OutputStream slow = folder.create("record");
    slow.write(2);
    folder.create("record", new byte[] {1});
    assertThatThrownBy(slow::close).hasMessageContaining("412");
    assertThat(place.resolve("record")).hasBinaryContent(new byte[] {1});
  }

  @ParameterizedTest
  @EnumSource
  void noStoreLetsARecordBeWrittenTwice(Conditions conditions) throws IOException {
    Folder folder = new ObjectStore(conditions).folder(place);
    folder.create("record", new byte[] {1});
    assertThatThrownBy(() -> folder.create("record", new byte[] {2}))
        .isInstanceOf(FileAlreadyExistsException.class);
    assertThat(place.resolve("record")).hasBinaryContent(new byte[] {1});
  }

  @ParameterizedTest
  @EnumSource
  void aWriteThatClashesWithNoOtherFileStands(Mishap mishap) throws IOException {
    ObjectStore store = new ObjectStore(Conditions.HEEDED);
    store.mishaps.add(mishap);
    store.folder(place).create("record", new byte[] {1});
    assertThat(place.resolve("record")).hasBinaryContent(new byte[] {1});
  }

  @Test
  void endlessConflictsAreAnError() throws IOException {
    ObjectStore store = new ObjectStore(Conditions.HEEDED);
    store.mishaps.addAll(Collections.nCopies(100, Mishap.CONFLICT));
    assertThatThrownBy(() -> store.folder(place).create("record", new byte[] {1}))
        .hasMessageContainingAll("Cannot write", "record", "409");
  }
}
