package org.lucenemetric.sprawl.internal.store.scratch;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.BytesRef;

public class TestFirstDocs extends LuceneTestCase {

  /** A wrapper that hides documents can leave values with none: here "b" and "e". */
  public void testValuesWithoutDocuments() throws IOException {
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      for (String values : List.of("b e", "d", "a d", "c a")) {
        writer.addDocument(
            Arrays.stream(values.split(" "))
                .map(value -> new SortedSetDocValuesField("f", new BytesRef(value)))
                .toList());
      }
      try (DirectoryReader reader = DirectoryReader.open(writer);
          Scratch scratch =
              new Scratch(
                  directory, "scratch", IOContext.DEFAULT, Scratch.DEFAULT_BUDGET, () -> {})) {
        SortedSetDocValues rest = getOnlyLeafReader(reader).getSortedSetDocValues("f");
        assertEquals(0, rest.nextDoc());
        FirstDocs first = new FirstDocs(scratch, () -> rest);
        assertEquals(List.of(2, 3, 1), List.of(first.of(0), first.of(2), first.of(3)));
        assertTrue(first.of(1) >= 0 && first.of(4) >= 0);
      }
    }
  }
}
