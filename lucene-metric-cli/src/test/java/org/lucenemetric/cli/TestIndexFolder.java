package org.lucenemetric.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;

/** The user's own files in the folder of an index, and indexes that are damaged. */
public class TestIndexFolder extends ToolTestCase {
  private static final String NAME = "--field=Name=levenshtein";
  private static final List<String> LIKE_LUCENES =
      List.of(
          "_links.csv",
          "_config.yml",
          "_0.txt",
          "_notes.doc",
          "_old.tmp",
          "segments.csv",
          "segments_2024.csv",
          "segments_old",
          "segments",
          "pending_segments.txt",
          "notes.txt");

  public void testUsersFilesSurviveAndDoNoHarm() throws IOException {
    indexTowns();
    for (String name : LIKE_LUCENES) {
      Files.writeString(index.resolve(name), TOWNS);
    }
    Files.createFile(index.resolve("_empty.doc"));
    Files.createDirectory(index.resolve("_site.d"));
    assertEquals(List.of("Zürich"), search("--value=Zurich", "-k1").column("Name"));
    index(file("bad.csv", "Name,n\nOslo,1\nBodø\n"), NAME).fails(1, "line 3");
    index(index.resolve("_links.csv"), NAME).succeeds();
    index(file("new.csv", "Name,n\nOslo,1\n"), NAME).succeeds();
    assertEquals(List.of("Oslo"), search("--value=Zurich").column("Name"));
    for (String name : LIKE_LUCENES) {
      assertEquals(TOWNS, Files.readString(index.resolve(name)));
    }
    assertTrue(Files.exists(index.resolve("_empty.doc")) && Files.exists(index.resolve("_site.d")));
  }

  public void testUsersFileIsNoIndex() throws IOException {
    Files.createDirectory(index);
    Files.createFile(index.resolve("write.lock"));
    for (String name : LIKE_LUCENES) {
      Path own = Files.writeString(index.resolve(name), TOWNS);
      index(own, NAME).fails(1, "holds other files, such as " + name);
      search("--value=x").fails(1, "there is no index");
      assertEquals(TOWNS, Files.readString(own));
      Files.delete(own);
    }
  }

  public void testUsersFileWithTheNameOfTheNextCommit() throws IOException {
    indexTowns();
    Path own = Files.writeString(index.resolve("segments_2"), TOWNS);
    index(own, NAME).fails(1, "segments_2; move it");
    assertEquals(TOWNS, Files.readString(own));
    assertEquals(5, search("--value=x").column("row").size());
  }

  public void testDamagedIndexIsReplacedOnlyByAWholeOne() throws IOException {
    for (int kept : new int[] {0, 2, 40, -1}) {
      indexTowns();
      if (kept != 0) {
        indexTowns();
      }
      Path commit = index.resolve(SegmentInfos.getLastCommitSegmentsFileName(names()));
      byte[] bytes = Files.readAllBytes(commit);
      Files.write(commit, kept < 0 ? new byte[bytes.length] : Arrays.copyOf(bytes, kept));
      String[] damaged = names();
      search("--value=x").fails(1, "damaged", "--replace");
      run("index", file("t.csv", TOWNS), index, NAME).fails(1, "--replace");
      index(file("bad.csv", "Name,n\nOslo,1\nBodø\n"), NAME).fails(1, "line 3");
      assertArrayEquals(damaged, names());

      index(file("new.csv", "Name,n\nOslo,1\n"), NAME).succeeds();
      assertEquals(List.of("Oslo"), search("--value=x").column("Name"));
      assertOnlyTheIndexIsLeft();
    }
  }

  public void testLeftoversOfAKilledRunAreCleared() throws IOException {
    Files.createDirectory(index);
    for (String name :
        List.of("write.lock", "_0.fdt", "_0_Lucene912_0.doc", "pending_segments_1")) {
      Files.createFile(index.resolve(name));
    }
    Files.writeString(index.resolve("_0_Lucene90FieldsIndex-doc_ids_0.tmp"), "scratch");
    run("index", file("t.csv", TOWNS), index, NAME).succeeds();
    assertOnlyTheIndexIsLeft();
  }

  private void assertOnlyTheIndexIsLeft() throws IOException {
    try (Directory directory = FSDirectory.open(index)) {
      Set<String> needed = new TreeSet<>(SegmentInfos.readLatestCommit(directory).files(true));
      needed.add("write.lock");
      assertEquals(List.copyOf(needed), List.of(names()));
    }
  }

  private String[] names() throws IOException {
    return FSDirectory.listAll(index);
  }
}
