import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.lucenemetric.codec.internal.LuceneLinks;

/** Resolves every reference to Lucene in the given jars, against the release on the class path. */
public final class ResolveLinks {
  public static void main(String[] jars) throws IOException {
    List<String> classes = new ArrayList<>();
    for (String jar : jars) {
      try (ZipFile zip = new ZipFile(jar)) {
        zip.stream()
            .map(ZipEntry::getName)
            .filter(file -> file.startsWith("org/") && file.endsWith(".class"))
            .forEach(file -> classes.add(file.replaceAll("\\.class$", "").replace('/', '.')));
      }
    }
    if (classes.isEmpty()) {
      throw new AssertionError("no classes in " + List.of(jars));
    }
    Set<String> broken = LuceneLinks.findBroken(ClassLoader.getSystemClassLoader(), classes);
    broken.forEach(link -> System.out.println("Broken: " + link));
    System.exit(broken.isEmpty() ? 0 : 1);
  }
}
