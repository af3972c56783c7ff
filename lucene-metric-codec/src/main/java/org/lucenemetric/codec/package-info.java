/**
 * Indexing: add {@link org.lucenemetric.codec.MetricField}s to documents, and write them with
 * {@link org.lucenemetric.codec.MetricCodec}.
 */
@NullMarked
package org.lucenemetric.codec;

import org.jspecify.annotations.NullMarked;
