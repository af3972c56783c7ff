package org.lucenemetric.cli.internal.index;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.IntField;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.ParallelLeafReader;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.IOUtils;

/**
 * A view of an index with one more field, of numeric doc values and points, that is held in memory.
 * It lets rows be grouped by columns that were indexed only as terms.
 */
public final class KeyedView implements Closeable {
  /** The name of the added field. No column has it, as their names are trimmed. */
  public static final String FIELD = " key";

  /** The key of a document that has none. */
  static final int NONE = -1;

  private final List<Closeable> owned = new ArrayList<>();
  private final IndexReader reader;
  private final int[] keys;

  /** Creates a view with a key for each document. The index's reader stays the caller's. */
  KeyedView(DirectoryReader index, int[] keys) throws IOException {
    this.keys = keys;
    // Lucene joins readers side by side only if the same major version began both.
    int major = SegmentInfos.readLatestCommit(index.directory()).getIndexCreatedVersionMajor();
    List<LeafReader> leaves = new ArrayList<>();
    for (LeafReaderContext leaf : index.leaves()) {
      leaves.add(new ParallelLeafReader(false, leaf.reader(), keysOf(leaf, major)));
    }
    reader = new MultiReader(leaves.toArray(IndexReader[]::new));
    owned.add(0, reader);
  }

  private LeafReader keysOf(LeafReaderContext leaf, int major) throws IOException {
    var directory = new ByteBuffersDirectory();
    IndexWriterConfig config =
        new IndexWriterConfig(null)
            .setIndexCreatedVersionMajor(major)
            .setMergePolicy(new LogDocMergePolicy()); // keeps the order
    try (var writer = new IndexWriter(directory, config)) {
      var field = new IntField(FIELD, 0, Field.Store.NO);
      for (int doc = 0; doc < leaf.reader().maxDoc(); doc++) {
        field.setIntValue(keys[leaf.docBase + doc]);
        writer.addDocument(keys[leaf.docBase + doc] == NONE ? List.of() : List.of(field));
      }
      writer.forceMerge(1);
    }
    DirectoryReader written = DirectoryReader.open(directory);
    owned.addAll(List.of(written, directory));
    return written.leaves().get(0).reader();
  }

  /** Returns a document's key. */
  int keyOf(int doc) {
    return keys[doc];
  }

  /** Returns the filter for the documents that have the same key as one. */
  public Query sameAs(int doc) {
    return IntPoint.newExactQuery(FIELD, keys[doc]); // no document is indexed under NONE
  }

  /** Returns the reader, which has the index's doc ids and closes with this view. */
  public IndexReader reader() {
    return reader;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(owned);
  }
}
