package org.sonde.engine.plugin;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.api.model.Anova;
import org.sonde.api.model.Averaged;
import org.sonde.api.model.Correlation;
import org.sonde.api.model.Increments;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Kriging;
import org.sonde.api.model.Levelled;
import org.sonde.api.model.Nested;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Relaxed;
import org.sonde.api.model.Surrogate;

/**
 * Keeps casts true for plugins written before {@link Posterior#capability}. A wrapper's class
 * cannot say what it forwards, so it goes behind a proxy that implements just that, as does every
 * posterior reached from it.
 *
 * @param views what answers for each capability's own methods
 */
record Castable(Object target, Map<Class<?>, Object> views) implements InvocationHandler {
  /** Those of release 0.1.0. Whoever knows of a later one asks for it. */
  private static final List<Class<?>> CAPABILITIES =
      List.of(
          Joint.class,
          Kriging.class,
          Levelled.class,
          Nested.class,
          Increments.class,
          Anova.class,
          Relaxed.class);

  /**
   * The posterior itself, unless its class and its capabilities disagree, or it holds a plugin's
   * correlation.
   */
  static Posterior posterior(Posterior posterior) {
    Map<Class<?>, Object> views = new LinkedHashMap<>();
    CAPABILITIES.forEach(
        type -> posterior.capability(type).ifPresent(view -> views.put(type, view)));
    boolean guardedKernel =
        !(posterior instanceof Proxy)
            && views.get(Kriging.class) instanceof Kriging kriging
            && Guard.of(kriging.correlation()).isPresent();
    if (!guardedKernel
        && CAPABILITIES.stream()
            .allMatch(type -> type.isInstance(posterior) == views.containsKey(type))) {
      return posterior;
    }
    List<Class<?>> lacking =
        CAPABILITIES.stream().filter(type -> !views.containsKey(type)).toList();
    Stream<Class<?>> own =
        Guard.interfaces(posterior)
            .filter(type -> lacking.stream().noneMatch(lacked -> lacked.isAssignableFrom(type)));
    return (Posterior)
        new Castable(posterior, views).as(Stream.concat(own, views.keySet().stream()));
  }

  /**
   * A plugin of release 0.1.0 takes a kriging posterior's variances to follow from its kernel, and
   * those of an average do so only in that view.
   */
  static Posterior asKnownTo(Provider receiver, Posterior posterior) {
    return receiver.dated() && posterior.capability(Averaged.class).isPresent()
        ? posterior.capability(Kriging.class).map(Posterior.class::cast).orElse(posterior)
        : posterior;
  }

  /** The same surrogate, whose posteriors can be cast. */
  static Surrogate surrogate(Surrogate surrogate) {
    return (Surrogate) new Castable(surrogate, Map.of()).as(Guard.interfaces(surrogate));
  }

  /** A method's result, with any posterior in it castable. Whoever asks for a view casts none. */
  static @Nullable Object result(Method method, @Nullable Object result) {
    if (result instanceof Posterior posterior && method.getReturnType().isInterface()) {
      Posterior castable = posterior(posterior);
      return method.getReturnType().isInstance(castable) ? castable : posterior;
    } else if (result instanceof Correlation) {
      // A plugin may cast its own correlation back to its class.
      return Provider.running().map(caller -> Handover.bare(caller, result)).orElse(result);
    }
    return result instanceof Optional<?> found && method.getName().equals("update")
        ? found.map(value -> value instanceof Posterior posterior ? posterior(posterior) : value)
        : result;
  }

  /** The object without this proxy. */
  static Object unwrap(Object value) {
    return value instanceof Proxy && Proxy.getInvocationHandler(value) instanceof Castable castable
        ? castable.target
        : value;
  }

  @Override
  public @Nullable Object invoke(Object self, Method method, Object @Nullable [] arguments)
      throws Throwable {
    if (method.getDeclaringClass() == Object.class && arguments != null) {
      // This is equals, and the target would not know its own proxy.
      return target.equals(arguments[0] == null ? null : unwrap(arguments[0]));
    }
    try {
      return result(
          method, method.invoke(views.getOrDefault(method.getDeclaringClass(), target), arguments));
    } catch (InvocationTargetException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  private Object as(Stream<Class<?>> interfaces) {
    return Proxy.newProxyInstance(
        target.getClass().getClassLoader(), interfaces.distinct().toArray(Class<?>[]::new), this);
  }
}
