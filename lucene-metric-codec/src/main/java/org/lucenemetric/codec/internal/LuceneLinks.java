package org.lucenemetric.codec.internal;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.lucene.util.IOUtils;
import org.lucenemetric.codec.internal.ClassReferences.MemberReference;

/**
 * Resolves, ahead of their use, the references that this library's classes make to Lucene. {@link
 * LuceneRelease} asks about a release that is newer than this jar, and CI about the supported ones.
 */
public final class LuceneLinks {
  private static final String OURS = "org.lucenemetric.";
  private static final String LUCENE = "org.apache.lucene.";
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
  public static SortedSet<String> findBroken(ClassLoader loader, Collection<String> classNames) {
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
    if ((name.startsWith(OURS) || name.startsWith(LUCENE)) && seen.add(name)) {
      waiting.add(name);
    }
  }

  private void check(String name) throws ClassNotFoundException, IOException {
    Class<?> type = Class.forName(name, false, loader);
    if (name.startsWith(OURS)) {
      ClassReferences references = readReferences(name);
      references.classes().forEach(this::reach);
      for (MemberReference member : references.members()) {
        if (member.owner().startsWith(OURS) || member.owner().startsWith(LUCENE)) {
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
  private void checkMember(Class<?> owner, MemberReference member) {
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

  /** Returns the modifiers of what a class declares, by {@link MemberReference#signature}. */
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
