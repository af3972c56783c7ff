package org.lucenemetric.cli.internal.index;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.lucenemetric.cli.internal.UserError;

/**
 * A folder to write an index to. The user's files in it are never touched, and those of an index
 * that it holds are deleted only once the new one is committed.
 */
public final class IndexFolder extends IndexFiles {
  private final Path path;
  private final boolean created;

  /** The files of the index that was here, but for any that the new one has overwritten. */
  private final Set<String> old = ConcurrentHashMap.newKeySet();

  /** A writer reads every commit, even to replace it, so it must not see those that are damaged. */
  private final Set<String> damagedCommits = new HashSet<>();

  private volatile boolean committed;

  private IndexFolder(Path path, boolean created) throws IOException {
    super(path);
    this.path = path;
    this.created = created;
    old.addAll(list(true));
    old.remove(IndexWriter.WRITE_LOCK_NAME);
    for (String name : old) {
      if (isCommit(name) && !isReadable(name)) {
        damagedCommits.add(name);
      }
    }
  }

  /** Opens a folder that is new, empty, or holds an index that may be replaced. */
  public static IndexFolder open(Path path, boolean replace) throws IOException {
    boolean created = Files.notExists(path);
    if (!created && !Files.isDirectory(path)) {
      throw UserError.usage("%s is a file, but an index needs a folder", path);
    }
    var folder = new IndexFolder(path, created);
    boolean holdsIndex = folder.old.stream().anyMatch(IndexFiles::isCommit);
    List<String> others = folder.others();
    if (holdsIndex ? replace : others.isEmpty()) {
      return folder;
    }
    folder.close();
    throw holdsIndex
        ? UserError.failure("%s already holds an index; give --replace to replace it", path)
        : UserError.failure(
            "%s holds other files, such as %s; name a new or empty folder", path, others.get(0));
  }

  private boolean isReadable(String commit) {
    try {
      SegmentInfos.readCommit(in, commit);
      return true;
    } catch (IOException | IllegalArgumentException damagedOrOfAnUnknownCodec) {
      return false;
    }
  }

  @Override
  public String[] listAll() throws IOException {
    return list(true).stream()
        .filter(name -> !(damagedCommits.contains(name) && old.contains(name)))
        .toArray(String[]::new);
  }

  @Override
  public void deleteFile(String name) throws IOException {
    if (!old.contains(name)) {
      super.deleteFile(name);
    }
  }

  /** Lucene commits by a rename. */
  @Override
  public void rename(String source, String target) throws IOException {
    super.rename(source, target);
    old.remove(target);
    committed |= isCommit(target);
  }

  /** Deletes an index that was replaced, or a folder that was made for one that never came. */
  @Override
  public void close() throws IOException {
    try (Directory all = in) {
      if (committed) {
        // Commits go first, so that none is ever left without its segments.
        IOUtils.deleteFiles(all, old.stream().filter(IndexFiles::isCommit).toList());
        IOUtils.deleteFiles(all, old.stream().filter(name -> !isCommit(name)).toList());
      } else if (created
          && Arrays.stream(all.listAll()).allMatch(IndexWriter.WRITE_LOCK_NAME::equals)) {
        Files.deleteIfExists(path.resolve(IndexWriter.WRITE_LOCK_NAME));
        Files.delete(path);
      }
    }
  }
}
