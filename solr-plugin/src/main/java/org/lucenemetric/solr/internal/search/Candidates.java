package org.lucenemetric.solr.internal.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.queries.function.FunctionValues;
import org.apache.lucene.queries.function.ValueSource;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.DoubleValues;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BytesRef;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.SolrIndexSearcher;
import org.lucenemetric.search.MetricDistance;

/**
 * Each shard's k nearest documents, and the k nearest of them all. They travel as a list in which
 * unique keys and exact distances alternate: scores are floats, which tie where distances differ.
 */
public final class Candidates {
  private final IndexSchema schema;
  private final List<Candidate> all = new ArrayList<>();

  /** A document, and the address of the shard that has it. */
  public record Candidate(String shard, String id, BytesRef indexedId, double distance) {}

  /** Starts with no candidates. */
  public Candidates(IndexSchema schema) {
    this.schema = schema;
  }

  /** Runs a clause on one shard. */
  public static List<Object> find(SolrIndexSearcher searcher, TopKQuery query) throws IOException {
    SchemaField key = searcher.getSchema().getUniqueKeyField();
    ValueSource keys = key.getType().getValueSource(key, null);
    MetricDistance remoteness = query.clause().remoteness();
    Weight weight = searcher.createWeight(query, ScoreMode.COMPLETE_NO_SCORES, 1);
    List<Object> found = new ArrayList<>();
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      Scorer scorer = weight.scorer(leaf);
      if (scorer == null) {
        continue;
      }
      FunctionValues ids = keys.getValues(ValueSource.newContext(searcher), leaf);
      DoubleValues distances = remoteness.getValues(leaf, null);
      DocIdSetIterator docs = scorer.iterator();
      while (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        distances.advanceExact(docs.docID());
        found.add(ids.strVal(query.counted(leaf, docs.docID())));
        found.add(distances.doubleValue());
      }
    }
    return found;
  }

  /** Adds what {@link #find} returned on one shard. */
  public void add(String shard, List<?> found) {
    for (int i = 0; i < found.size(); i += 2) {
      String id = found.get(i).toString();
      // Adding 0 turns -0, which would sort first, into 0.
      double distance = (Double) found.get(i + 1) + 0.0;
      all.add(new Candidate(shard, id, schema.indexableUniqueKey(id), distance));
    }
  }

  /**
   * Returns the k nearest, with ties broken as each shard breaks them. Solr returns a key once, so
   * of several collections that have it, only the nearest wins.
   */
  public List<Candidate> winners(int k) {
    all.sort(
        Comparator.comparingDouble(Candidate::distance)
            .thenComparing(Candidate::indexedId)
            .thenComparing(Candidate::shard));
    Set<String> ids = new HashSet<>();
    return all.stream().filter(next -> ids.add(next.id())).limit(k).toList();
  }

  /** Returns whether these include each of a shard's winners, at the distance that it won with. */
  public boolean includeThoseOf(String shard, List<Candidate> winners) {
    Set<Candidate> present = new HashSet<>(all);
    return winners.stream()
        .filter(winner -> winner.shard().equals(shard))
        .allMatch(present::contains);
  }
}
