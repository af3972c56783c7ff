package org.lucenemetric.solr.demo;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;

/** A row of the sample, which comes from GeoNames (CC BY 4.0). */
record City(String id, String name, String country, long population, String location) {

  static List<City> sample() throws IOException {
    try (InputStream in =
        new GZIPInputStream(
            City.class.getResourceAsStream("/org/lucenemetric/cli/cities.tsv.gz"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .skip(1)
          .map(line -> line.split("\t", -1))
          .map(row -> new City(row[0], row[1], row[2], Long.parseLong(row[3]), row[4]))
          .toList();
    }
  }

  Map<String, Object> toDocument() {
    return new HashMap<>(
        Map.of(
            "id",
            id,
            "name",
            name,
            "country",
            country,
            "population",
            population,
            "location",
            location));
  }
}
