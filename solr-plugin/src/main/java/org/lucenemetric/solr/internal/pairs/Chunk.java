package org.lucenemetric.solr.internal.pairs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.BytesRef;

/** The keys and doc values of a few documents, as a text that a URL need not escape. */
final class Chunk {
  private static final int MAX_DOCS = 64;
  private static final int FULL_AT_BYTES = 64 * 1024;

  private final ByteBuffersDataOutput bytes = ByteBuffersDataOutput.newResettableInstance();
  private int docs;

  /** A document of a chunk. */
  record Doc(String key, List<BytesRef> values) {}

  /** Adds the document that some doc values stand on. */
  void add(String key, SortedSetDocValues values) throws IOException {
    bytes.writeString(key);
    bytes.writeVInt(values.docValueCount());
    for (int left = values.docValueCount(); left > 0; left--) {
      BytesRef value = values.lookupOrd(values.nextOrd());
      bytes.writeVInt(value.length);
      bytes.writeBytes(value.bytes, value.offset, value.length);
    }
    docs++;
  }

  boolean isEmpty() {
    return docs == 0;
  }

  boolean isFull() {
    return docs == MAX_DOCS || bytes.size() >= FULL_AT_BYTES;
  }

  /** Returns the text, and empties the chunk. */
  String take() {
    String text = Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.toArrayCopy());
    bytes.reset();
    docs = 0;
    return text;
  }

  /** Reads a text that {@link #take} returned. */
  static List<Doc> read(String text) throws IOException {
    ByteArrayDataInput in = new ByteArrayDataInput(Base64.getUrlDecoder().decode(text));
    List<Doc> docs = new ArrayList<>();
    while (!in.eof()) {
      Doc doc = new Doc(in.readString(), new ArrayList<>());
      for (int left = in.readVInt(); left > 0; left--) {
        byte[] value = new byte[in.readVInt()];
        in.readBytes(value, 0, value.length);
        doc.values().add(new BytesRef(value));
      }
      docs.add(doc);
    }
    return docs;
  }
}
