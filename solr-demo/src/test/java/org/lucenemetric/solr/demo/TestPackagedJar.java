package org.lucenemetric.solr.demo;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.solr.common.util.Utils;
import org.junit.Test;

/** Uses the jar that users install, over HTTP. These tests need sh and curl. */
public class TestPackagedJar {

  @Test
  public void testOneCore() throws Exception {
    Manual manual = new Manual();
    try (Server server = Server.start("--port", "0")) {
      Http solr = new Http(server.url());
      assertSprawlAnswers(solr);
      solr.get("/admin/cores", "action", "RELOAD", "core", "cities");
      assertSprawlAnswers(solr);

      List<String> xml = manual.blocks("xml");
      assertEquals(2, xml.size());
      Cores.write(server.home().resolve("images"), xml.get(0), xml.get(1));
      Cores.write(
          server.home().resolve("products"),
          "",
          "<requestHandler name='/select' class='solr.SearchHandler'/>");
      solr.get("/admin/cores", "action", "CREATE", "name", "images");
      solr.get("/admin/cores", "action", "CREATE", "name", "products");
      check(
          server,
          manual.examples().stream().filter(e -> !e.command().contains("/stream")).toList());
      assertEquals(
          List.of(Map.of("id", "other")),
          new Http(server.url() + "/images").select("q", "*:*", "fl", "id"));
      assertStopsCleanly(server);
    }
  }

  @Test
  public void testShards() throws Exception {
    try (Server server = Server.start("--port", "0", "--shards", "2")) {
      Http solr = new Http(server.url());
      Map<?, ?> status = solr.get("/admin/collections", "action", "CLUSTERSTATUS");
      assertEquals(2, ((Map<?, ?>) at(status, "cluster/collections/cities/shards")).size());
      assertSprawlAnswers(solr);
      solr.get("/admin/collections", "action", "RELOAD", "name", "cities");
      assertSprawlAnswers(solr);
      check(
          server,
          new Manual().examples().stream().filter(e -> e.command().contains("/cities/")).toList());
      assertStopsCleanly(server);
    }
  }

  /** Runs the given examples, the recipes for ranking, and those that the server printed. */
  private static void check(Server server, List<Manual.Example> examples) throws Exception {
    List<String> printed = server.greeting().lines().filter(l -> l.contains("curl ")).toList();
    List<Manual.Example> recipes = new Manual("hybrid.md").examples();
    assertFalse(examples.isEmpty() || recipes.isEmpty() || printed.isEmpty());
    for (String command : printed) {
      new Manual.Example(command).check(server.url());
    }
    for (Manual.Example example : recipes) {
      example.check(server.url());
    }
    for (Manual.Example example : new Manual("typos.md").examples()) {
      example.check(server.url());
    }
    for (Manual.Example example : examples) {
      example.check(server.url());
    }
  }

  private static void assertSprawlAnswers(Http solr) throws IOException {
    Map<?, ?> response =
        solr.get(
            "/cities/select", "q", "{!metric f=name_edit radius=1}Trondhem", "debugQuery", "true");
    assertEquals("Trondheim", at(response, "response/docs[0]/name"));
    assertEquals(List.of("sprawl"), at(response, "debug/metric/name_edit/answeredBy"));
    long calls = (Long) at(response, "debug/metric/name_edit/distanceCalls");
    assertTrue(calls + " calls", calls > 0 && calls < City.sample().size() / 10);
  }

  private static void assertStopsCleanly(Server server) throws Exception {
    assertEquals("", server.stop());
    assertFalse(Files.exists(server.home()));
  }

  private static Object at(Map<?, ?> json, String path) {
    return Utils.getObjectByPath(json, false, path);
  }

  @Test
  public void testBadOptions() throws Exception {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
        Server busy = Server.start("--port", Integer.toString(taken.getLocalPort()));
        Server none = Server.start("--shards", "0")) {
      assertTrue(busy.greeting(), busy.greeting().contains("another --port"));
      assertEquals(1, busy.process().waitFor());
      assertTrue(none.greeting(), none.greeting().contains("--shards must be"));
      assertEquals(2, none.process().waitFor());
    }
  }

  @Test
  public void testJarHoldsNothingThatSolrHas() throws Exception {
    try (ZipFile jar = new ZipFile(Server.PLUGIN.toFile())) {
      List<String> foreign =
          jar.stream()
              .filter(entry -> !entry.isDirectory())
              .map(ZipEntry::getName)
              .filter(
                  name ->
                      name.contains("/demo/") || !name.matches("(org/lucenemetric|META-INF)/.*"))
              .toList();
      assertEquals(List.of(), foreign);
    }
  }

  @Test
  public void testManualNamesTheJar() throws Exception {
    String install = String.join("", new Manual().blocks("sh"));
    String jar = install.replaceAll("(?s).* cp solr-plugin/target/(\\S+) .*", "$1");
    Path built =
        Server.BUILD.resolve("../../solr-plugin").resolve(Server.BUILD.getFileName()).resolve(jar);
    assertEquals(-1, Files.mismatch(built, Server.PLUGIN));
  }
}
