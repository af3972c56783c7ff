package org.lucenemetric.sprawl.internal.layout;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.lucenemetric.sprawl.internal.build.LayoutBuilder;
import org.lucenemetric.sprawl.internal.graph.Priority;
import org.lucenemetric.sprawl.internal.layout.classic.Aesa;
import org.lucenemetric.sprawl.internal.layout.classic.BkTree;
import org.lucenemetric.sprawl.internal.layout.classic.BsTree;
import org.lucenemetric.sprawl.internal.layout.classic.ConicTree;
import org.lucenemetric.sprawl.internal.layout.classic.Forest;
import org.lucenemetric.sprawl.internal.layout.classic.FqTree;
import org.lucenemetric.sprawl.internal.layout.classic.Gnat;
import org.lucenemetric.sprawl.internal.layout.classic.Laesa;
import org.lucenemetric.sprawl.internal.layout.classic.LearnedTree;
import org.lucenemetric.sprawl.internal.layout.classic.ListOfClusters;
import org.lucenemetric.sprawl.internal.layout.classic.MTree;
import org.lucenemetric.sprawl.internal.layout.classic.VoronoiTree;
import org.lucenemetric.sprawl.internal.layout.classic.VpTree;
import org.lucenemetric.sprawl.internal.table.Table;
import org.lucenemetric.sprawl.internal.table.TableBuilder;

/** Finds layouts by name. Names, parameters and their ranges are public API, held by indexes. */
public final class Layouts {
  private static final Map<String, Function<Parameters, LayoutBuilder>> ALL = all();

  private Layouts() {}

  private static Map<String, Function<Parameters, LayoutBuilder>> all() {
    Map<String, Function<Parameters, LayoutBuilder>> all = new LinkedHashMap<>();
    all.put("auto", p -> new AutoLayout(p.integer("pivots", 0, 1, TableBuilder.MAX_PIVOTS)));
    all.put("bs-tree", p -> new BsTree(p.bucket(8)));
    all.put("vp-tree", p -> new VpTree(p.arity(2), p.bucket(8)));
    all.put(
        "list-of-clusters",
        p -> new ListOfClusters(p.integer("length", 64, 2, 1024), p.bucket(16)));
    all.put("bk-tree", p -> new BkTree(p.arity(16), p.bucket(8)));
    all.put("m-tree", p -> new MTree(p.arity(8), 0, p.bucket(8)));
    all.put("fq-tree", p -> new FqTree(p.arity(4), p.bucket(4)));
    all.put("gnat", p -> new Gnat(p.arity(8), p.bucket(8)));
    all.put("pm-tree", p -> new MTree(p.arity(8), p.integer("pivots", 8, 1, 64), p.bucket(8)));
    all.put("laesa", p -> new Laesa(p.integer("pivots", 32, 1, TableBuilder.MAX_PIVOTS)));
    all.put("aesa", p -> new Aesa(cliqueSize(p), priority(p), 0));
    all.put("iaesa", p -> new Aesa(cliqueSize(p), Priority.FOOTRULE, 0));
    all.put("piaesa", p -> new Aesa(cliqueSize(p), priority(p), p.integer("pivots", 2, 1, 64)));
    all.put("vp-forest", p -> forest(p, false));
    all.put("d-index", p -> forest(p, true));
    all.put("gh-tree", p -> new VoronoiTree(2, p.bucket(8)));
    all.put("voronoi-tree", p -> new VoronoiTree(p.arity(8), p.bucket(8)));
    all.put("ellipse-tree", p -> new ConicTree(ConicTree.ELLIPSE, p.bucket(8)));
    all.put("hyperbola-tree", p -> new ConicTree(ConicTree.HYPERBOLA, p.bucket(8)));
    all.put(
        "learned",
        p ->
            new LearnedTree(
                p.integer("rows", 4, 1, 16),
                p.integer("foci", 8, 2, 32),
                (float) p.decimal("power", 0.9, 0.1, 1),
                p.bucket(8)));
    return all;
  }

  private static int cliqueSize(Parameters p) {
    return p.integer("clique", 256, 2, Table.MAX_BUCKET_SIZE);
  }

  private static Priority priority(Parameters p) {
    return p.choice("priority", "sum", "max").equals("sum") ? Priority.SUM : Priority.MAX;
  }

  private static LayoutBuilder forest(Parameters p, boolean sharesFoci) {
    return new Forest(
        p.integer("trees", 4, 2, 16),
        p.decimal("middle", 0.05, 0.01, 0.5),
        sharesFoci,
        p.bucket(8));
  }

  /** Returns the name of every layout, without parameters. */
  public static List<String> names() {
    return List.copyOf(ALL.keySet());
  }

  /**
   * Returns the layout with the given name, which may carry parameters.
   *
   * @throws IllegalArgumentException if the name or a parameter is unknown or out of range
   */
  public static LayoutBuilder forName(String name) {
    Function<Parameters, LayoutBuilder> factory = ALL.get(name.split(":", 2)[0]);
    if (factory == null) {
      throw new IllegalArgumentException("unknown layout '" + name + "'; use one of " + names());
    }
    Parameters parameters = new Parameters(name);
    LayoutBuilder builder = factory.apply(parameters);
    parameters.checkAllRead();
    return builder;
  }
}
