package org.lucenemetric.search.internal.join;

import java.io.IOException;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.LongValues;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.Hits;
import org.lucenemetric.search.internal.SegmentSearcher;
import org.lucenemetric.sprawl.internal.measure.HitCollector;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.measure.PointQueue;
import org.lucenemetric.sprawl.internal.measure.Subset;

/** The run of a segment's cells, all of one block, that one search may find. It sees points. */
final class Partners implements HitCollector, Bits, Subset {
  private final PartnerSearch.Pending search;
  private final Cells cells;
  private final SegmentSearcher segment;
  private final int from;
  private final int to;
  private final int block;

  /** The cells found so far. A walk may report one twice, so they are handed on at its end. */
  private @Nullable Hits found;

  Partners(
      PartnerSearch.Pending search,
      Cells cells,
      SegmentSearcher segment,
      int block,
      int from,
      int to) {
    this.search = search;
    this.cells = cells;
    this.segment = segment;
    this.from = from;
    this.to = to;
    this.block = block;
  }

  /** Measures each cell, with no walk. */
  void verify() throws IOException {
    Measurer measurer = search.measurer();
    if (segment.field().sprawl() != null) {
      segment.verifyAll(this, measurer, this);
      return;
    }
    SortedSetDocValues stock = segment.field().docValues();
    segment.countAsVerified();
    for (int cell = from; cell < to; cell++) {
      if (wants(cell)) {
        poll();
        BytesRef value = segment.field().untagged(stock, cells.ord(cell));
        double distance = measurer.remoteness(value.bytes, value.offset, value.length, limit());
        if (distance <= limit()) {
          collect(cells.point(cell), distance);
        }
      }
    }
    segment.countWork(measurer);
  }

  /** Hands on the cells that were found. */
  void finish() throws IOException {
    if (found != null) {
      found.sort();
      for (int i = 0; i < found.size(); i++) {
        search.sink().accept(cells, found.doc(i), found.remoteness(i));
      }
    }
  }

  private boolean wants(int cell) {
    PartnerSearch.Wanted wanted = search.wanted();
    return cell >= from && (wanted == null || wanted.test(cells, cell));
  }

  @Override
  public long size() {
    return (long) to - from;
  }

  @Override
  public void addTo(PointQueue queue, LongValues pointOfOrd, @Nullable Bits accepted)
      throws IOException {
    for (int cell = from; cell < to; cell++) {
      if (wants(cell)) {
        queue.add(cells.point(cell), cells.point(cell));
      }
    }
    queue.flush();
  }

  @Override
  public boolean get(int point) {
    return wants(cells.find(block, point));
  }

  @Override
  public int length() {
    return cells.points();
  }

  @Override
  public Goal goal() {
    return search.goal();
  }

  @Override
  public double limit() {
    return search.radius();
  }

  @Override
  public boolean takesPoints() {
    return true;
  }

  @Override
  public Bits accepted() {
    return this;
  }

  @Override
  public void collect(int point, double distance) throws IOException {
    int cell = cells.find(block, point);
    if (goal() == Goal.MATCHES) {
      search.sink().accept(cells, cell, distance);
    } else {
      found = found == null ? new Hits() : found;
      found.add(cell, distance);
    }
  }

  @Override
  public void poll() throws IOException {
    segment.poll();
  }
}
