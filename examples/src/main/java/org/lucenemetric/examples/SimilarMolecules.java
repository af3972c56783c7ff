package org.lucenemetric.examples;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import org.apache.lucene.search.Query;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.search.MetricDistance;
import org.lucenemetric.search.MetricRangeQuery;

/** Finds the molecules whose fingerprints have a given Tanimoto similarity to aspirin's. */
public final class SimilarMolecules {
  private static final int BITS = 1024;
  private static final Metric<byte[]> TANIMOTO = Metrics.tanimoto(BITS);

  private SimilarMolecules() {}

  /** Runs the example. */
  public static void main(String[] args) throws IOException {
    Catalogue molecules = new Catalogue();
    add(molecules, "salicylic acid", "Oc1ccccc1C(=O)O");
    add(molecules, "methyl salicylate", "Oc1ccccc1C(=O)OC");
    add(molecules, "benzoic acid", "c1ccccc1C(=O)O");
    add(molecules, "paracetamol", "CC(=O)Nc1ccc(O)cc1");
    add(molecules, "caffeine", "Cn1cnc2c1c(=O)n(C)c(=O)n2C");
    add(molecules, "ethanol", "CCO");

    byte[] aspirin = fingerprint("CC(=O)Oc1ccccc1C(=O)O");
    Query similar = MetricRangeQuery.minSimilarity("fingerprint", TANIMOTO, aspirin, 0.7);
    // The distance is 1 minus the similarity.
    MetricDistance distance = new MetricDistance("fingerprint", TANIMOTO, aspirin);
    Catalogue.printByDistance(molecules.open(), similar, distance);
  }

  private static void add(Catalogue molecules, String name, String smiles) throws IOException {
    molecules.add(name, new MetricField("fingerprint", TANIMOTO, fingerprint(smiles)));
  }

  /**
   * Sets a bit for each run of three characters in a SMILES string. For real work, take the
   * fingerprints from a chemistry toolkit, which sees the molecule and not its spelling.
   */
  private static byte[] fingerprint(String smiles) {
    BitSet bits = new BitSet();
    for (int i = 0; i + 3 <= smiles.length(); i++) {
      bits.set(Math.floorMod(smiles.substring(i, i + 3).hashCode(), BITS));
    }
    return Arrays.copyOf(bits.toByteArray(), BITS / Byte.SIZE);
  }
}
