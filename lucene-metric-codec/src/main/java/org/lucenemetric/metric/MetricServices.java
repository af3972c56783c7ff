package org.lucenemetric.metric;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Text;
import org.lucenemetric.metric.internal.names.MetricNames;

/** The users' metrics that one scan of the class path found, and what went wrong on the way. */
final class MetricServices {
  private static final int MAX_CACHED = 256;

  /**
   * A class loader that cannot list its resources throws on every try, so a scan gives up after
   * this many problems.
   */
  private static final int MAX_PROBLEMS = 100;

  /** Metrics found, by context class loader. Held softly, since a metric refers to its loader. */
  private static final Map<ClassLoader, SoftReference<Map<String, Metric<?>>>> FOUND =
      new WeakHashMap<>();

  private record Service(String name, Metric<?> metric) {}

  /** The services by their class names, since both class loaders may list the same class. */
  private final Map<String, Service> services = new LinkedHashMap<>();

  private final List<String> problems = new ArrayList<>();

  private MetricServices() {}

  static Metric<?> find(String name) {
    Map<String, Metric<?>> cache = cacheFor(contextLoader());
    Metric<?> metric = cache.get(name);
    if (metric == null) {
      metric = scan().resolve(name);
      if (cache.size() >= MAX_CACHED) {
        cache.clear();
      }
      cache.put(name, metric);
    }
    return metric;
  }

  private static synchronized Map<String, Metric<?>> cacheFor(ClassLoader loader) {
    SoftReference<Map<String, Metric<?>>> reference = FOUND.get(loader);
    Map<String, Metric<?>> cache = reference == null ? null : reference.get();
    if (cache == null) {
      cache = new ConcurrentHashMap<>();
      FOUND.put(loader, new SoftReference<>(cache));
    }
    return cache;
  }

  private static ClassLoader contextLoader() {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    return loader != null ? loader : Metric.class.getClassLoader();
  }

  static MetricServices scan() {
    MetricServices found = new MetricServices();
    Stream.of(Metric.class.getClassLoader(), contextLoader()).distinct().forEach(found::load);
    return found;
  }

  private void load(ClassLoader loader) {
    Iterator<?> providers = ServiceLoader.load(Metric.class, loader).iterator();
    while (problems.size() < MAX_PROBLEMS) {
      try {
        if (!providers.hasNext()) {
          return;
        }
        add((Metric<?>) providers.next());
      } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
        problems.add(e.getCause() == null ? e.toString() : e + " (" + e.getCause() + ")");
      }
    }
  }

  private void add(Metric<?> metric) {
    String provider = metric.getClass().getName();
    String name = metric.name();
    if (!MetricNames.isReserved(name)) {
      services.putIfAbsent(provider, new Service(name, metric));
    } else {
      problems.add(provider + " cannot take the built-in name '" + name + "'");
    }
  }

  List<String> allNames() {
    Stream<String> own = services.values().stream().map(Service::name).sorted().distinct();
    return Stream.concat(MetricNames.builtIns().filter(name -> !hasFamilyOf(name)), own).toList();
  }

  private boolean hasFamilyOf(String name) {
    String family = MetricNames.familyOf(name);
    return services.values().stream()
        .anyMatch(service -> MetricNames.familyOf(service.name).equals(family));
  }

  private Metric<?> resolve(String name) {
    Metric<?> builtIn = hasFamilyOf(name) ? null : MetricNames.builtIn(name);
    if (builtIn != null) {
      return builtIn;
    }
    Metric<?> exact = named(name);
    if (exact != null) {
      return exact;
    }
    String family = MetricNames.familyOf(name);
    Metric<?> parent = named(family);
    if (parent == null) {
      throw unknown(name);
    }
    Metric<?> member = parent.withArgument(name.substring(family.length() + 1));
    if (!name.equals(member.name())) {
      throw new IllegalArgumentException(
          "metric "
              + Text.quote(name)
              + " calls itself '"
              + member.name()
              + "'; an index records that name, so the two must be the same");
    }
    return member;
  }

  private @Nullable Metric<?> named(String name) {
    List<Service> claims =
        services.values().stream().filter(service -> service.name.equals(name)).toList();
    if (claims.size() > 1) {
      throw new IllegalArgumentException(
          "metric '"
              + name
              + "' is claimed by several services: "
              + claims.stream().map(service -> service.metric.getClass().getName()).toList());
    }
    return claims.isEmpty() ? null : claims.get(0).metric;
  }

  private IllegalArgumentException unknown(String name) {
    String objection = NonMetrics.objectionTo(name);
    if (objection != null) {
      return new IllegalArgumentException(Text.quote(name) + " is not a metric: " + objection);
    }
    return new IllegalArgumentException(
        "unknown metric "
            + Text.quote(name)
            + "; the known ones are "
            + String.join(", ", allNames())
            + ". For one of your own, put its jar on the class path and list its class in"
            + " META-INF/services/"
            + Metric.class.getName()
            + (problems.isEmpty() ? "" : ". Some services could not be used: " + problems));
  }
}
