package org.lucenemetric.sprawl.internal.table;

/**
 * A leaf whose points have rows in the table.
 *
 * @param rows where the rows start in the file
 * @param first the first of the bucket's run of points
 * @param count the number of points
 */
public record Bucket(long rows, int first, int count) {}
