package org.lucenemetric.bench.tool;

import java.util.List;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.data.Workloads;

/** Every race against a tool. */
public final class ToolRaces {
  private static final Task ONE_BY_ONE = new Task.Nearest(10, false);
  private static final Task BATCH = new Task.Nearest(10, true);
  private static final int BATCH_OF_EMBEDDINGS = 1_000;

  /** rapidfuzz measures several queries at once, by vector instructions, up to this length. */
  private static final int SHORT_TEXT = 64;

  /** The races, with those of one workload together. */
  public static final List<ToolRace<?>> ALL =
      List.of(
          new ToolRace<>(
              Workloads.WORDS,
              "k10",
              "Words, k=10",
              ONE_BY_ONE,
              "extract",
              data -> data.firstQueries(50),
              0,
              0),
          new ToolRace<>(
              Workloads.TITLES,
              "batch",
              "Titles, k=10, a batch of up to " + SHORT_TEXT + " letters each",
              BATCH,
              "cdist",
              ToolRaces::shortQueries,
              1.5,
              3),
          new ToolRace<>(
              Workloads.PEOPLE,
              "pairs",
              "FEBRL records, all pairs at r=30",
              new Task.Pairs(30, 0),
              "cdist-pairs",
              data -> data,
              8,
              20),
          new ToolRace<>(
              Workloads.LONG_HASHES,
              "batch",
              "Random 256-bit codes, k=10, a batch",
              BATCH,
              "binary-flat",
              data -> data,
              1,
              0),
          new ToolRace<>(
              Workloads.MOLECULES,
              "k10",
              "Molecules, k=10",
              ONE_BY_ONE,
              "top-k",
              data -> data,
              0,
              0),
          new ToolRace<>(
              Workloads.GLOSSES,
              "k10",
              "Glosses, k=10",
              ONE_BY_ONE,
              "flat-single",
              data -> data.firstQueries(50),
              8,
              10),
          new ToolRace<>(
              Workloads.GLOSSES,
              "batch",
              "Glosses, k=10, a batch of 1,000",
              BATCH,
              "flat-batch",
              ToolRaces::heldOut,
              1.2,
              1.5),
          // The tool's products of floats are off by about 1e-7, and so its angles by under 1e-5.
          new ToolRace<>(
              Workloads.GLOSSES,
              "pairs",
              "Glosses, all pairs at cosine 0.9",
              new Task.Pairs(Math.acos(0.9), 1e-5),
              "product-pairs",
              data -> data.firstValues(30_000),
              2,
              3),
          new ToolRace<>(
              Workloads.CITIES,
              "k10",
              "Cities, k=10",
              ONE_BY_ONE,
              "tree-single",
              data -> data,
              0,
              0),
          new ToolRace<>(
              Workloads.CITIES,
              "batch",
              "Cities, k=10, a batch",
              BATCH,
              "tree-batch",
              data -> data,
              0,
              0),
          new ToolRace<>(
              Workloads.CITIES,
              "pairs",
              "Cities, all pairs within 5 km",
              new Task.Pairs(5_000, 1e-3),
              "tree-pairs",
              data -> data,
              0.5,
              0));

  private ToolRaces() {}

  private static DataSet<String> shortQueries(DataSet<String> data) {
    List<String> queries = data.queries().stream().filter(q -> q.length() <= SHORT_TEXT).toList();
    return new DataSet<>(data.workload(), data.values(), queries);
  }

  /** The data has too few queries for a large batch, so its last values serve as those. */
  private static DataSet<float[]> heldOut(DataSet<float[]> data) {
    int kept = Math.max(data.size() / 2, data.size() - BATCH_OF_EMBEDDINGS);
    List<float[]> all = data.values();
    return new DataSet<>(data.workload(), all.subList(0, kept), all.subList(kept, all.size()));
  }
}
