package org.lucenemetric.bench.data;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The options that say where the data is, and how much of it to use. */
public final class DataOptions {
  /** The checkout, which bin/benchmark names. */
  public static final Path ROOT = Path.of(System.getProperty("benchmark.root", "."));

  /** The folder of the real data sets. */
  @Option(names = "--data", paramLabel = "DIR", description = "Default: ../shared/data.")
  public Path folder = ROOT.resolve("../shared/data").normalize();

  /** The folder in which Debian's packages put their data. */
  @Option(
      names = "--packages",
      paramLabel = "DIR",
      description = "Where Debian's packages keep their data. Default: ${DEFAULT-VALUE}.")
  public Path packages = Path.of("/usr/share");

  /** The share of each data set to use. */
  @Option(
      names = "--scale",
      paramLabel = "SHARE",
      description = "Use this share of each data set, from 0.001 to 1.")
  public double scale = 1;

  int scaled(int size) {
    return (int) Math.ceil(size * scale);
  }
}
