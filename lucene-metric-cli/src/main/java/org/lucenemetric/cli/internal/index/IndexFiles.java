package org.lucenemetric.cli.internal.index;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.lucenemetric.cli.internal.UserError;

/**
 * A folder's index, without the user's files that lie beside it. Lucene goes by names alone: it
 * would delete {@code _links.csv} as a stray part of a segment, and read {@code segments.csv} as a
 * commit. Here a file must also have the content of one of Lucene's, or Lucene never sees it.
 */
class IndexFiles extends FilterDirectory {
  private static final Pattern COMMIT = Pattern.compile("segments_[0-9a-z]{1,12}");

  /** The names that Lucene takes for its own. */
  private static final Pattern CLAIMED =
      Pattern.compile("(pending_)?" + COMMIT + "|" + IndexFileNames.CODEC_FILE_PATTERN);

  /** The names of the files that this tool writes, which a killed run may leave with no content. */
  private static final Pattern WRITTEN =
      Pattern.compile(
          "(pending_)?"
              + COMMIT
              + "|_[0-9a-z]+(\\.(fd[mtx]|nv[dm]|fnm|si|cf[es])|_\\w+_\\d+\\.[a-z]{3,4})");

  /** Scratch files, which need have no header. */
  private static final Pattern SCRATCH = Pattern.compile("_[0-9a-z]+_.+_[0-9a-z]+\\.tmp");

  private final Path path;

  IndexFiles(Path path) throws IOException {
    super(FSDirectory.open(path));
    this.path = path;
  }

  static boolean isCommit(String name) {
    return COMMIT.matcher(name).matches();
  }

  @Override
  public String[] listAll() throws IOException {
    return list(true).toArray(String[]::new);
  }

  /** Returns the names of the files and folders that are no part of an index. */
  final List<String> others() throws IOException {
    return list(false);
  }

  /** Returns the names of the index's files, or else of all the others. */
  final List<String> list(boolean ofIndex) throws IOException {
    List<String> names = new ArrayList<>();
    for (String name : in.listAll()) {
      if (isOfIndex(name) == ofIndex) {
        names.add(name);
      }
    }
    return names;
  }

  private boolean isOfIndex(String name) throws IOException {
    if (name.equals(IndexWriter.WRITE_LOCK_NAME) || SCRATCH.matcher(name).matches()) {
      return true;
    }
    if (!CLAIMED.matcher(name).matches() || !Files.isRegularFile(path.resolve(name))) {
      return false;
    }
    try (IndexInput file = in.openInput(name, IOContext.READONCE)) {
      // Either end will do, so that a file that is damaged at the other still counts.
      long footer = file.length() - CodecUtil.footerLength();
      return startsLike(file, 0, CodecUtil.CODEC_MAGIC, name)
          || (footer > 0 && startsLike(file, footer, CodecUtil.FOOTER_MAGIC, name));
    } catch (NoSuchFileException justDeleted) {
      return true; // by a writer of the index
    }
  }

  /** A file that was cut off, or left as zeros by a crash, is known only by its name. */
  private static boolean startsLike(IndexInput file, long at, int magic, String name)
      throws IOException {
    file.seek(at);
    int found = file.length() < Integer.BYTES ? 0 : CodecUtil.readBEInt(file);
    return found == magic || (found == 0 && WRITTEN.matcher(name).matches());
  }

  @Override
  public void rename(String source, String target) throws IOException {
    if (Files.exists(path.resolve(target)) && !isOfIndex(target)) {
      throw UserError.failure(
          "the index needs the name of your file %s; move it", path.resolve(target));
    }
    super.rename(source, target);
  }
}
