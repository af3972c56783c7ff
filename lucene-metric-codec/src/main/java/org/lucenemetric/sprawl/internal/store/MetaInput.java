package org.lucenemetric.sprawl.internal.store;

import org.apache.lucene.store.IndexInput;

/**
 * One field's part of the metadata file, with what its readers need to know beside the bytes.
 *
 * @param in the file, at what is to be read next
 * @param version the version of the format that wrote it
 * @param metricName the metric of the field's values
 * @param dataLength the length of the data file, which limits what the metadata can truly claim
 */
public record MetaInput(IndexInput in, int version, String metricName, long dataLength) {}
