package org.lucenemetric.search.internal.join;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.search.internal.RangeCollector;
import org.lucenemetric.search.internal.SegmentPlan;
import org.lucenemetric.search.internal.SegmentSearcher;
import org.lucenemetric.sprawl.internal.measure.HitCollector.Goal;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.measure.Nearness;

/**
 * Finds the documents near a value of one segment, its <i>home</i>. It looks only at documents
 * after a given one: the earlier ones seek that themselves, so each pair is measured once. One
 * thread only.
 */
final class PartnerSearch {

  private final List<ValueDocs> homeAndLater;
  private final List<SegmentSearcher> opened;
  private final Nearness nearness;
  private final Blocks blocks;
  private final SortedSetDocValues values;

  /** Takes the home segment and those after it, and a searcher of each. */
  PartnerSearch(
      List<ValueDocs> homeAndLater, List<SegmentSearcher> opened, Nearness nearness, Blocks blocks)
      throws IOException {
    this.homeAndLater = homeAndLater;
    this.opened = opened;
    this.nearness = nearness;
    this.blocks = blocks;
    this.values = opened.get(0).field().docValues();
  }

  /** Returns the documents of the segment that the values come from. */
  ValueDocs home() {
    return homeAndLater.get(0);
  }

  /** Throws if the join is out of time. */
  void poll() throws IOException {
    opened.get(0).poll();
  }

  /**
   * Reports the wanted documents of a block that come after a given one and are near a value. All
   * doc ids are those of the whole index.
   */
  void run(int ord, int block, int after, Goal goal, IntPredicate wanted, RangeCollector.Sink sink)
      throws IOException {
    BytesRef value = opened.get(0).field().untagged(values, ord);
    byte[] centre = Arrays.copyOfRange(value.bytes, value.offset, value.offset + value.length);
    Measurer measurer = nearness.target(centre).measurer();
    double radius = nearness.radius(centre);
    for (int i = 0; i < opened.size(); i++) {
      LeafReaderContext leaf = homeAndLater.get(i).leaf();
      SegmentSearcher segment = opened.get(i);
      Bits partners =
          new Partners(leaf.docBase, leaf.reader().maxDoc(), after, blocks.ofDocs(), block, wanted);
      RangeCollector.Sink rebased = (doc, distance) -> sink.add(leaf.docBase + doc, distance);
      RangeCollector collector = new RangeCollector(segment, goal, radius, partners, rebased);
      if (!blocks.areNarrowed()) {
        segment.search(measurer, collector);
      } else if (blocks.members(block, leaf, after + 1).cost() > 0) {
        new SegmentPlan(segment, measurer)
            .searchAmong(() -> blocks.members(block, leaf, after + 1), collector);
      }
    }
  }

  /** The documents of a segment that one search may report. */
  private record Partners(
      int docBase, int length, int after, IntLists blocksOfDoc, int block, IntPredicate wanted)
      implements Bits {
    @Override
    public boolean get(int index) {
      int doc = docBase + index;
      return doc > after && blocksOfDoc.contains(doc, block) && wanted.test(doc);
    }
  }
}
