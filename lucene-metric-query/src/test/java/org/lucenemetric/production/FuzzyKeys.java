package org.lucenemetric.production;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotNull;
import static org.junit.Assert.assertNull;
import static org.lucenemetric.production.Corpus.KEY;

import java.io.IOException;
import java.util.Random;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefIterator;
import org.lucenemetric.codec.internal.SprawlTerms;
import org.lucenemetric.codec.internal.TermSprawl;
import org.lucenemetric.search.MetricFuzzyQuery;

/** Checks an index whose codec had the keys of its {@link Corpus} as a fuzzy field. */
final class FuzzyKeys {
  private FuzzyKeys() {}

  /** Checks that each segment's sprawl has just its terms, and that a search is exact. */
  static void assertExact(Directory directory, Random random) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      for (LeafReaderContext leaf : reader.leaves()) {
        Terms terms = leaf.reader().terms(KEY);
        TermSprawl sprawl = SprawlTerms.findSprawl(terms);
        assertNotNull(sprawl);
        sprawl.sprawl().checkResponsibility(TermSprawl.METRIC);
        BytesRefIterator stored = sprawl.terms(DocIdSetIterator.all(sprawl.sprawl().size()));
        TermsEnum usual = terms.iterator();
        for (BytesRef term = usual.next(); term != null; term = usual.next()) {
          assertEquals(term, stored.next());
        }
        assertNull(stored.next());
      }
      IndexSearcher searcher = new IndexSearcher(reader);
      Term key = Corpus.term(random.nextInt(reader.maxDoc()));
      assertEquals(
          searcher.rewrite(new FuzzyQuery(key)), searcher.rewrite(new MetricFuzzyQuery(key)));
    }
  }
}
