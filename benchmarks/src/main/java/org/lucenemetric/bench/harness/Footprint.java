package org.lucenemetric.bench.harness;

/**
 * What an index took to build and takes to keep.
 *
 * @param segments 0 for a structure on the heap
 */
public record Footprint(String name, long bytes, long buildNanos, int segments) {}
