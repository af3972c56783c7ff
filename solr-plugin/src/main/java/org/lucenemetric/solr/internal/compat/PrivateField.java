package org.lucenemetric.solr.internal.compat;

import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/**
 * A field that Solr gives no access to. The plugin runs only on releases that are known to have it.
 */
public final class PrivateField {
  private final Field field;

  private PrivateField(Field field) {
    this.field = field;
  }

  /** Looks up a field in the class that declares it. */
  public static PrivateField of(Class<?> owner, String name) {
    try {
      Field field = owner.getDeclaredField(name);
      field.setAccessible(true);
      return new PrivateField(field);
    } catch (NoSuchFieldException e) {
      throw SolrRelease.mismatch(e);
    }
  }

  /** Reads the field of an object. */
  public Object get(Object holder) {
    try {
      return field.get(holder);
    } catch (IllegalAccessException e) {
      throw SolrRelease.mismatch(e);
    }
  }

  /** Writes the field of an object, even if it is final. */
  public void set(Object holder, @Nullable Object value) {
    try {
      field.set(holder, value);
    } catch (IllegalAccessException e) {
      throw SolrRelease.mismatch(e);
    }
  }
}
