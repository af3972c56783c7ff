package org.lucenemetric.bench.rival.lucene;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.DocIdSetBuilder;
import org.apache.lucene.util.NumericUtils;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.bench.rival.Finder;
import org.lucenemetric.bench.rival.Hits;

/**
 * Multi-index hashing in Lucene's terms. Each block of a code is a term. A code within the radius
 * has some block that differs little from the query's, so those terms are looked up, and their
 * documents verified from doc values.
 *
 * @param bits the width of a code, a multiple of 64
 * @param blocks the number of blocks, such that none has over 24 bits
 */
public record BlockTerms(int bits, int blocks) {
  private static final String BLOCK = "block";
  private static final String CODE = "code";

  /** Returns the schema of the index that this searches. */
  public Schema<byte[]> schema() {
    return new Schema<>(
        blocks + " blocks as terms",
        Codec::getDefault,
        code -> {
          List<IndexableField> fields = new ArrayList<>();
          fields.add(new BinaryDocValuesField(CODE, new BytesRef(code)));
          for (int block = 0; block < blocks; block++) {
            BytesRef term = term(block, block(code, block), new BytesRef(new byte[Integer.BYTES]));
            fields.add(new StringField(BLOCK, term, Field.Store.NO));
          }
          return fields;
        });
  }

  /** Returns the search for the codes within a Hamming radius. */
  public Finder<byte[]> within(IndexSearcher searcher, int radius) {
    return query -> {
      Hits hits = new Hits();
      for (LeafReaderContext leaf : searcher.getIndexReader().leaves()) {
        verify(leaf, candidates(leaf.reader(), query, radius), query, radius, hits);
      }
      return hits.docs();
    };
  }

  private DocIdSetIterator candidates(LeafReader reader, byte[] query, int radius)
      throws IOException {
    Lookup lookup = new Lookup(reader);
    // Were every block further off than this, the code would differ in at least radius + 1 bits.
    for (int block = 0; block < blocks; block++) {
      int flips = Math.floorDiv(radius - block, blocks);
      if (flips >= 0) {
        lookup.addNear(block, block(query, block), start(block + 1) - start(block), flips);
      }
    }
    return lookup.found.build().iterator();
  }

  private static void verify(
      LeafReaderContext leaf, DocIdSetIterator candidates, byte[] query, int radius, Hits hits)
      throws IOException {
    BinaryDocValues codes = DocValues.getBinary(leaf.reader(), CODE);
    Bits live = leaf.reader().getLiveDocs();
    while (candidates.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      int doc = candidates.docID();
      if ((live == null || live.get(doc)) && codes.advanceExact(doc)) {
        BytesRef code = codes.binaryValue();
        int distance = 0;
        for (int at = 0; at < query.length; at += Long.BYTES) {
          long word = (long) BitUtil.VH_LE_LONG.get(code.bytes, code.offset + at);
          distance += Long.bitCount(word ^ (long) BitUtil.VH_LE_LONG.get(query, at));
        }
        if (distance <= radius) {
          hits.collect(leaf.docBase + doc);
        }
      }
    }
  }

  private int start(int block) {
    return bits * block / blocks;
  }

  private int block(byte[] code, int block) {
    int value = 0;
    for (int bit = start(block), end = start(block + 1); bit < end; bit++) {
      value = value << 1 | (code[bit / 8] >> bit % 8 & 1);
    }
    return value;
  }

  private static BytesRef term(int block, int value, BytesRef reused) {
    NumericUtils.intToSortableBytes(block << 24 | value, reused.bytes, 0);
    return reused;
  }

  /** Gathers the documents of one segment's terms. */
  private static final class Lookup {
    final DocIdSetBuilder found;
    private final TermsEnum terms;
    private final BytesRef term = new BytesRef(new byte[Integer.BYTES]);
    private @Nullable PostingsEnum postings;

    Lookup(LeafReader reader) throws IOException {
      found = new DocIdSetBuilder(reader.maxDoc());
      terms = Terms.getTerms(reader, BLOCK).iterator();
    }

    /** Adds the terms that differ from a value in at most so many of its lowest bits. */
    void addNear(int block, int value, int lowest, int flips) throws IOException {
      if (terms.seekExact(term(block, value, term))) {
        postings = terms.postings(postings, PostingsEnum.NONE);
        found.add(postings);
      }
      for (int bit = 0; flips > 0 && bit < lowest; bit++) {
        addNear(block, value ^ 1 << bit, bit, flips - 1);
      }
    }
  }
}
