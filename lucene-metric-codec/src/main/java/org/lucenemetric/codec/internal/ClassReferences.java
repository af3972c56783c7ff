package org.lucenemetric.codec.internal;

import java.io.DataInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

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
