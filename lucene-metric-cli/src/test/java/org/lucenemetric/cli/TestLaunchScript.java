package org.lucenemetric.cli;

import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.apache.lucene.util.Constants;

/** Runs bin/lucene-metric as it lies in the archive, with this JVM's class path for its jars. */
public class TestLaunchScript extends ToolTestCase {

  public void testThroughALinkInAnAsciiLocaleWithOwnMetric() throws Exception {
    assumeFalse("needs a POSIX shell", Constants.WINDOWS);
    Path script = Files.createDirectories(folder.resolve("the tool/bin")).resolve("lucene-metric");
    Files.copy(Path.of("../bin/lucene-metric"), script, StandardCopyOption.COPY_ATTRIBUTES);
    Files.createSymbolicLink(folder.resolve("tool"), folder.relativize(script));
    Result result =
        shell(
            """
            printf 'Name,hour\\nMünchen,1\\nMunchen,12\\n' |
              ./tool index - index --field Name=levenshtein --field hour=clock
            ./tool search index --field Name --value München --radius 0 --format tsv
            """);
    assertEquals(List.of("München"), result.column("Name"));
    // The JVM says so when it has the vector module, which index gets and a single search does not.
    boolean hasModule = ModuleFinder.ofSystem().find("jdk.incubator.vector").isPresent();
    String warning = hasModule ? "WARNING: Using incubator modules: jdk.incubator.vector\n" : "";
    assertTrue(result.err(), result.err().matches(warning + "Indexed 2 rows into index in .*\n"));
    assertEquals(List.of("2", "11"), search("--field=hour", "--value=23").column("distance"));
  }

  private Result shell(String commands) throws IOException, InterruptedException {
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    var shell = new ProcessBuilder("sh", "-e", file("commands.sh", commands).toString());
    shell.directory(folder.toFile()).redirectOutput(out.toFile()).redirectError(err.toFile());
    shell.environment().remove("JAVA_TOOL_OPTIONS");
    shell.environment().put("LC_ALL", "C");
    shell.environment().put("JAVA_HOME", System.getProperty("java.home"));
    shell.environment().put("JAVA_OPTS", "-Xmx128m -XX:TieredStopAtLevel=1");
    shell.environment().put("LUCENE_METRIC_CLASSPATH", System.getProperty("java.class.path"));
    int exitCode = shell.start().waitFor();
    return new Result(exitCode, Files.readString(out), Files.readString(err));
  }
}
