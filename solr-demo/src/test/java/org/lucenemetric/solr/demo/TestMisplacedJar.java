package org.lucenemetric.solr.demo;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import org.apache.solr.common.SolrException;
import org.apache.solr.core.CoreContainer;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Loads cores in this process, whose class path does not have the plugin. */
public class TestMisplacedJar {
  @Rule public final TemporaryFolder folders = new TemporaryFolder();

  @Test
  public void testInACoresLibFolder() throws Exception {
    assertFailsToLoad(homeWithJarIn("images/lib"), "move it to <solr_home>/lib");
  }

  @Test
  public void testBesideModules() throws Exception {
    Path home = homeWithJarIn("lib");
    Path install = folders.newFolder().toPath();
    Files.createFile(
        Files.createDirectories(install.resolve("modules/extra/lib")).resolve("extra.jar"));
    Files.writeString(home.resolve("solr.xml"), "<solr><str name='modules'>extra</str></solr>");
    System.setProperty("solr.install.dir", install.toString());
    try {
      assertFailsToLoad(home, "WEB-INF/lib");
    } finally {
      System.clearProperty("solr.install.dir");
    }
  }

  private Path homeWithJarIn(String lib) throws IOException {
    Path home = folders.newFolder().toPath();
    Files.writeString(home.resolve("solr.xml"), "<solr/>");
    Cores.write(home.resolve("images"), new Manual().blocks("xml").get(0), "");
    Files.createFile(home.resolve("images/core.properties"));
    Files.copy(Server.PLUGIN, Files.createDirectories(home.resolve(lib)).resolve("plugin.jar"));
    return home;
  }

  private static void assertFailsToLoad(Path home, String advice) {
    CoreContainer solr = new CoreContainer(home, new Properties());
    try {
      solr.load();
      assertEquals(1, solr.getCoreInitFailures().size());
      Exception failure = solr.getCoreInitFailures().get("images").exception;
      String message = SolrException.getRootCause(failure).getMessage();
      assertTrue(message, message.contains(advice));
    } finally {
      solr.shutdown();
    }
  }
}
