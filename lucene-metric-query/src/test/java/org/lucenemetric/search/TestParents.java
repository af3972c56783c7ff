package org.lucenemetric.search;

import static org.lucenemetric.search.SmallIndex.LINE;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.join.BitSetProducer;
import org.apache.lucene.search.join.QueryBitSetProducer;
import org.apache.lucene.search.join.ToChildBlockJoinQuery;
import org.apache.lucene.tests.util.LuceneTestCase;

public class TestParents extends LuceneTestCase {
  private final BitSetProducer parents =
      new QueryBitSetProducer(new PrefixQuery(new Term("name", "P")));

  /** Children are named "odd" or "even" after their point. */
  private static void addBlock(SmallIndex<?> index, String parent, int... points)
      throws IOException {
    List<Document> block = new ArrayList<>();
    for (int point : points) {
      block.add(index.document(point % 2 == 0 ? "even" : "odd", Integer.toString(point)));
    }
    block.add(index.document(parent));
    index.writer.addDocuments(block);
  }

  public void testFilterOnParentsLeavesEnoughOfThem() throws IOException {
    try (var index = new SmallIndex<>(LINE)) {
      addBlock(index, "P1", 1, 2, 3);
      addBlock(index, "P2", 4);
      addBlock(index, "P3", 9);
      Query notSecond = new ToChildBlockJoinQuery(SmallIndex.named("P1", "P3"), parents);
      Query query = index.knn("0", 2, notSecond).withParents(parents);
      assertEquals("P1 P3", index.names(query));
      assertEquals(0.1f, index.searcher().explain(query, 7).getValue());
      assertEquals("P1 P2", index.names(index.knn("0", 2).withParents(parents)));
    }
  }

  public void testDocumentsWithNoLiveParentNeverMatch() throws IOException {
    try (var index = new SmallIndex<>(LINE)) {
      addBlock(index, "P1", 1);
      addBlock(index, "P2", 2);
      index.add("orphan", "0").writer.flush();
      index.add("alone", "0").delete("P1");
      assertEquals("P2", index.names(index.knn("0", 1).withParents(parents)));
    }
  }

  public void testRandomBlocks() throws IOException {
    try (var index = new SmallIndex<>(LINE)) {
      Map<String, int[]> blocks = new TreeMap<>();
      for (int i = atLeast(500); i > 0; i--) {
        int[] points = random().ints(random().nextInt(8), 0, 400).toArray();
        blocks.put("P" + i, points);
        addBlock(index, "P" + i, points);
        if (random().nextInt(150) == 0) {
          index.writer.flush();
        }
      }
      for (int round = 0; round < 20; round++) {
        check(index, blocks, random().nextInt(400), 1 + random().nextInt(40), round % 2 == 0);
      }
    }
  }

  private void check(SmallIndex<?> index, Map<String, int[]> blocks, int at, int k, boolean oddOnly)
      throws IOException {
    Map<String, Integer> nearest = new TreeMap<>();
    blocks.forEach(
        (parent, points) -> {
          for (int point : points) {
            if (!oddOnly || point % 2 == 1) {
              nearest.merge(parent, Math.abs(point - at), Math::min);
            }
          }
        });
    String expected =
        nearest.keySet().stream()
            .sorted(Comparator.comparing(nearest::get))
            .limit(k)
            .collect(Collectors.joining(" "));
    Query filter = oddOnly ? new TermQuery(new Term("name", "odd")) : null;
    Query query = index.knn("" + at, k, filter).withParents(parents).withTieBreak("name");
    assertEquals(expected, index.names(query));
  }
}
