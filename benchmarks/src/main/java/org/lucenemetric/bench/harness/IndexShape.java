package org.lucenemetric.bench.harness;

import java.io.IOException;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.store.Directory;

/** How the documents are laid out in an index, on both sides of a race. */
public enum IndexShape {
  /** One segment. A document's id is its row. */
  ONE_SEGMENT,

  /**
   * What the default merge policy leaves after a flush every 5,000 documents, with a tenth of the
   * documents then deleted.
   */
  MERGED;

  private static final int DOCUMENTS_A_FLUSH = 5_000;
  private static final double RAM_BUFFER_MB = 1900;

  /** Returns whether a row is left undeleted. */
  public boolean keeps(int row) {
    return this == ONE_SEGMENT || row % 10 != 3;
  }

  /** Returns a writer that starts an index anew, and does all its work on the calling thread. */
  public IndexWriter writer(Directory directory, Codec codec) throws IOException {
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(codec)
            .setOpenMode(IndexWriterConfig.OpenMode.CREATE)
            .setRAMBufferSizeMB(RAM_BUFFER_MB)
            .setCommitOnClose(false);
    if (this == MERGED) {
      config.setMaxBufferedDocs(DOCUMENTS_A_FLUSH).setMergeScheduler(new SerialMergeScheduler());
    } else {
      config.setMergePolicy(NoMergePolicy.INSTANCE).setUseCompoundFile(false);
    }
    return new IndexWriter(directory, config);
  }
}
