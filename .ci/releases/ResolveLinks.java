import java.io.BufferedInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.lucene.util.IOUtils;

/** Resolves every reference to Lucene or Solr in some jars, against the class path's release. */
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

/**
 * Resolves, ahead of their use, the references that this library's classes make to Lucene.
 */
final class LuceneLinks {
  private static final String OURS = "org.lucenemetric.";
  private static final String APACHE = "org.apache."; // Lucene, and Solr for the plugin.
  private static final String CONSTRUCTOR = "<init>";

  private final ClassLoader loader;
  private final Queue<String> waiting = new ArrayDeque<>();
  private final Set<String> seen = new HashSet<>();
  private final Map<Class<?>, Map<String, Integer>> membersByClass = new HashMap<>();
  private final SortedSet<String> broken = new TreeSet<>();

  private LuceneLinks(ClassLoader loader) {
    this.loader = loader;
  }

  /**
   * Describes each link that would fail in the named classes, or in any of ours that they reach: a
   * class or member that Lucene lacks or hides, a class that has become an interface or the
   * reverse, or an abstract method that we do not implement.
   */
  static SortedSet<String> findBroken(ClassLoader loader, Collection<String> classNames) {
    LuceneLinks links = new LuceneLinks(loader);
    classNames.forEach(links::reach);
    while (!links.waiting.isEmpty()) {
      String name = links.waiting.remove();
      try {
        links.check(name);
      } catch (ClassNotFoundException | LinkageError | IOException e) {
        links.broken.add(name + " cannot be loaded: " + e);
      }
    }
    return links.broken;
  }

  private void reach(String name) {
    if ((name.startsWith(OURS) || name.startsWith(APACHE)) && seen.add(name)) {
      waiting.add(name);
    }
  }

  private void check(String name) throws ClassNotFoundException, IOException {
    Class<?> type = Class.forName(name, false, loader);
    if (name.startsWith(OURS)) {
      ClassReferences references = readReferences(name);
      references.classes().forEach(this::reach);
      for (ClassReferences.MemberReference member : references.members()) {
        if (member.owner().startsWith(OURS) || member.owner().startsWith(APACHE)) {
          checkMember(Class.forName(member.owner(), false, loader), member);
        }
      }
      if (!Modifier.isAbstract(type.getModifiers())) {
        checkAbstractMethods(type);
      }
    }
  }

  private ClassReferences readReferences(String name) throws IOException {
    String file = name.replace('.', '/') + ".class";
    try (InputStream in = IOUtils.requireResourceNonNull(loader.getResourceAsStream(file), file)) {
      return ClassReferences.read(new DataInputStream(new BufferedInputStream(in)));
    }
  }

  /** The owner may be a class of ours that inherits the member from one of Lucene's. */
  private void checkMember(Class<?> owner, ClassReferences.MemberReference member) {
    String signature = member.signature();
    if (!member.isField() && owner.isInterface() != member.needsInterface()) {
      broken.add(
          owner.getName() + (owner.isInterface() ? " is not a class" : " is not an interface"));
    }
    Stream<Class<?>> holders =
        signature.startsWith(CONSTRUCTOR) ? Stream.of(owner) : withSupertypes(owner);
    if (holders.noneMatch(holder -> offers(holder, signature))) {
      broken.add(owner.getName() + " has no accessible " + signature);
    }
  }

  private boolean offers(Class<?> holder, String signature) {
    Integer modifiers = membersOf(holder).get(signature);
    return modifiers != null
        && (holder.getName().startsWith(OURS)
            || Modifier.isPublic(modifiers)
            || Modifier.isProtected(modifiers));
  }

  private void checkAbstractMethods(Class<?> type) {
    Set<String> required = new HashSet<>();
    Set<String> implemented = new HashSet<>();
    for (Class<?> holder : withSupertypes(type).toList()) {
      membersOf(holder)
          .forEach(
              (name, flags) -> (Modifier.isAbstract(flags) ? required : implemented).add(name));
    }
    required.removeAll(implemented);
    required.forEach(signature -> broken.add(type.getName() + " does not implement " + signature));
  }

  private static Stream<Class<?>> withSupertypes(Class<?> type) {
    if (type == Object.class) {
      return Stream.of(type);
    }
    Class<?> parent = type.isInterface() ? Object.class : type.getSuperclass();
    Stream<Class<?>> direct = Stream.concat(Stream.of(parent), Stream.of(type.getInterfaces()));
    return Stream.concat(Stream.of(type), direct.flatMap(LuceneLinks::withSupertypes));
  }

  /** Returns the modifiers of what a class declares, by {@link ClassReferences.MemberReference#signature}. */
  private Map<String, Integer> membersOf(Class<?> type) {
    return membersByClass.computeIfAbsent(type, LuceneLinks::listMembers);
  }

  private static Map<String, Integer> listMembers(Class<?> type) {
    Map<String, Integer> members = new HashMap<>();
    for (Field field : type.getDeclaredFields()) {
      members.put(field.getName() + ":" + field.getType().descriptorString(), field.getModifiers());
    }
    for (Method method : type.getDeclaredMethods()) {
      MethodType shape = MethodType.methodType(method.getReturnType(), method.getParameterTypes());
      members.put(method.getName() + ":" + shape.descriptorString(), method.getModifiers());
    }
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      MethodType shape = MethodType.methodType(void.class, constructor.getParameterTypes());
      members.put(CONSTRUCTOR + ":" + shape.descriptorString(), constructor.getModifiers());
    }
    return members;
  }
}

/**
 * What a class file links to, read from its constant pool (section 4.4 of the JVM specification).
 * The JDK has no public reader of class files before Java 24.
 *
 * @param classes the names of the classes, as {@link Class#forName} takes them
 */
record ClassReferences(Set<String> classes, List<MemberReference> members) {
  /**
   * A field, method or constructor of a class.
   *
   * @param signature its name, a colon and its descriptor, such as {@code size:()I}
   * @param needsInterface whether it was compiled as a call on an interface
   */
  record MemberReference(String owner, String signature, boolean needsInterface) {
    boolean isField() {
      return !signature.contains("(");
    }
  }

  private static final int UTF8 = 1;
  private static final int CLASS = 7;
  private static final int FIELD = 9;
  private static final int METHOD = 10;
  private static final int INTERFACE_METHOD = 11;
  private static final int NAME_AND_TYPE = 12;
  private static final Pattern CLASS_IN_DESCRIPTOR = Pattern.compile("L([^;]+);");

  /** An entry of the pool: a text, or the places of up to two other entries. */
  private record Entry(int tag, String text, int first, int second) {
    static final Entry UNUSED = new Entry(0, "", 0, 0);
  }

  static ClassReferences read(DataInput classFile) throws IOException {
    List<Entry> pool = readPool(classFile);
    Set<String> classes = new HashSet<>();
    List<MemberReference> members = new ArrayList<>();
    for (Entry entry : pool) {
      switch (entry.tag) {
        case CLASS -> {
          String name = className(pool, entry);
          classes.addAll(name.startsWith("[") ? classesIn(name) : List.of(name));
        }
        case NAME_AND_TYPE -> classes.addAll(classesIn(pool.get(entry.second).text));
        case FIELD, METHOD, INTERFACE_METHOD -> {
          Entry member = pool.get(entry.second);
          String signature = pool.get(member.first).text + ":" + pool.get(member.second).text;
          String owner = className(pool, pool.get(entry.first));
          members.add(new MemberReference(owner, signature, entry.tag == INTERFACE_METHOD));
        }
        default -> {}
      }
    }
    return new ClassReferences(classes, members);
  }

  private static String className(List<Entry> pool, Entry entry) {
    return pool.get(entry.first).text.replace('/', '.');
  }

  private static List<String> classesIn(String descriptor) {
    return CLASS_IN_DESCRIPTOR
        .matcher(descriptor)
        .results()
        .map(match -> match.group(1).replace('/', '.'))
        .toList();
  }

  private static List<Entry> readPool(DataInput in) throws IOException {
    in.readLong(); // the magic number and the version
    int size = in.readUnsignedShort();
    List<Entry> pool = new ArrayList<>(List.of(Entry.UNUSED)); // places count from 1
    while (pool.size() < size) {
      int tag = in.readUnsignedByte();
      switch (tag) {
        case UTF8 -> pool.add(new Entry(tag, in.readUTF(), 0, 0));
        case CLASS -> pool.add(new Entry(tag, "", in.readUnsignedShort(), 0));
        case FIELD, METHOD, INTERFACE_METHOD, NAME_AND_TYPE ->
            pool.add(new Entry(tag, "", in.readUnsignedShort(), in.readUnsignedShort()));
        default -> {
          int length = lengthOfOther(tag);
          in.readFully(new byte[length]);
          pool.add(Entry.UNUSED);
          if (length == Long.BYTES) {
            pool.add(Entry.UNUSED); // a long or a double takes two places
          }
        }
      }
    }
    return pool;
  }

  private static int lengthOfOther(int tag) throws IOException {
    return switch (tag) {
      case 8, 16, 19, 20 -> 2; // string, method type, module, package
      case 15 -> 3; // method handle
      case 3, 4, 17, 18 -> 4; // int, float, dynamic constant, dynamic call
      case 5, 6 -> 8; // long, double
      default -> throw new IOException("unknown kind of constant: " + tag);
    };
  }
}
