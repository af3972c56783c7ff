package org.lucenemetric.bench.harness;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.lucene.util.Version;
import org.lucenemetric.bench.report.Row;
import org.lucenemetric.bench.report.Table;

/** Describes where the figures come from. */
public final class Machine {
  static final OperatingSystemMXBean SYSTEM =
      ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);

  private Machine() {}

  /** Returns the row that describes the processor and the memory. */
  public static Row hardware(Settings settings) throws IOException {
    String description =
        String.format(
            Locale.ROOT,
            "%s, %d cores, %d GiB, %s on %s",
            processor(),
            SYSTEM.getAvailableProcessors(),
            Math.round(SYSTEM.getTotalMemorySize() / 0x1p30),
            SYSTEM.getName(),
            SYSTEM.getArch());
    return row(
        "Hardware",
        description + (settings.data.scale < 1 ? "; data scaled by " + settings.data.scale : ""));
  }

  /** Returns the versions of Java and Lucene in a few words. */
  public static String platform() {
    return "Java " + Runtime.version().feature() + " and Lucene " + Version.LATEST;
  }

  /** Returns the row that describes the JVM and Lucene. */
  public static Row software() {
    boolean vectors = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    return row(
        "Software",
        String.format(
            Locale.ROOT,
            "%s %s, %s the vector module; Lucene %s",
            System.getProperty("java.vm.name"),
            System.getProperty("java.version"),
            vectors ? "with" : "without",
            Version.LATEST));
  }

  private static Row row(String part, String description) {
    return Row.in(Table.MACHINE).with("Part", part).with("Description", description);
  }

  private static String processor() throws IOException {
    Path info = Path.of("/proc/cpuinfo");
    if (Files.exists(info)) {
      for (String line : Files.readAllLines(info)) {
        if (line.startsWith("model name")) {
          return line.substring(line.indexOf(':') + 1).strip();
        }
      }
    }
    return "Unnamed processor";
  }
}
