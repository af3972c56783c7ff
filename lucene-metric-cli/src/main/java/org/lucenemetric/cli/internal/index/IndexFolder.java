package org.lucenemetric.cli.internal.index;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.lucenemetric.cli.internal.UserError;

/** A folder to write an index to, which guards what is there already. */
public final class IndexFolder implements Closeable {
  /** The files that a run leaves if it is killed before its first commit. */
  private static final Pattern LEFTOVER =
      Pattern.compile("write\\.lock|pending_segments_\\w+|_[a-z0-9]+[._].*");

  private final Path path;
  private final boolean created;
  private final Directory directory;

  /** Opens a folder that is new, empty, or holds an index that may be replaced. */
  public IndexFolder(Path path, boolean replace) throws IOException {
    this.path = path;
    created = Files.notExists(path);
    if (!created && !Files.isDirectory(path)) {
      throw UserError.usage("%s is a file, but an index needs a folder", path);
    }
    directory = FSDirectory.open(path);
    if (DirectoryReader.indexExists(directory)) {
      if (!replace) {
        throw UserError.failure("%s already holds an index; give --replace to replace it", path);
      }
    } else if (holdsOtherFiles()) {
      // Lucene deletes the files whose names look like its own.
      throw UserError.failure("%s holds other files; name a new or empty folder", path);
    }
  }

  private boolean holdsOtherFiles() throws IOException {
    String[] files = directory.listAll();
    return files.length > 0
        && !(Files.exists(path.resolve(IndexWriter.WRITE_LOCK_NAME))
            && Arrays.stream(files).allMatch(LEFTOVER.asMatchPredicate()));
  }

  /** Returns the directory, which closes with this folder. */
  public Directory directory() {
    return directory;
  }

  /** Also removes a folder that was made for an index that never came. */
  @Override
  public void close() throws IOException {
    try (directory) {
      String[] files = directory.listAll();
      if (created && Arrays.stream(files).allMatch(IndexWriter.WRITE_LOCK_NAME::equals)) {
        Files.deleteIfExists(path.resolve(IndexWriter.WRITE_LOCK_NAME));
        Files.delete(path);
      }
    }
  }
}
