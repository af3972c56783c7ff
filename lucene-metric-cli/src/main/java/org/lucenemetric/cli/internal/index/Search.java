package org.lucenemetric.cli.internal.index;

import java.io.IOException;
import java.util.List;

/** The search for one query, which can be run for any number of hits. */
public interface Search {
  /** Returns the k closest rows in order. They start with those for any lower k. */
  List<Hit> closest(int k) throws IOException;
}
