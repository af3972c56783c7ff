package org.lucenemetric.sprawl.internal.table.signature;

import static org.lucenemetric.sprawl.internal.table.signature.SignatureTable.maxSize;
import static org.lucenemetric.sprawl.internal.table.signature.SignatureTable.minSize;

import org.lucenemetric.metric.internal.Signature;
import org.lucenemetric.sprawl.internal.table.Probe;

/**
 * Bounds boxes by popcounts against a query's signature. Each subclass reads one kind of bucket.
 */
abstract class SignatureProbe implements Probe {
  final Signature signature;
  final long[] query;
  final int querySize;

  SignatureProbe(Signature signature, byte[] value) {
    this.signature = signature;
    this.query = new long[signature.words()];
    this.querySize = signature.sign(value, 0, value.length, query, 0);
  }

  @Override
  public final double minDistance(long[] words, int box) {
    // The first word stands apart because setting up a loop costs more than one word does.
    int extra = Long.bitCount(words[box + 1] & ~query[0]);
    int missing = Long.bitCount(query[0] & ~words[box + 2]);
    for (int word = 1; word < query.length; word++) {
      extra += Long.bitCount(words[box + 1 + 2 * word] & ~query[word]);
      missing += Long.bitCount(query[word] & ~words[box + 2 + 2 * word]);
    }
    return minDistance(missing, extra, words[box]);
  }

  @Override
  public final double maxDistance(long[] words, int box) {
    int differing = 0;
    for (int word = 0; word < query.length; word++) {
      long inAll = words[box + 1 + 2 * word];
      long inAny = words[box + 2 + 2 * word];
      differing += Long.bitCount((query[word] & ~inAll) | (inAny & ~query[word]));
    }
    return maxDistance(differing, words[box]);
  }

  final double minDistance(int missing, int extra, long sizes) {
    return signature.minDistance(missing, extra, querySize, minSize(sizes), maxSize(sizes));
  }

  final double maxDistance(int differing, long sizes) {
    return signature.maxDistance(differing, querySize, minSize(sizes), maxSize(sizes));
  }

  final int maxDiffering(double limit, long sizes) {
    return signature.maxDiffering(limit, querySize, minSize(sizes), maxSize(sizes));
  }
}
