package org.sonde.engine.plugin;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.api.choice.Score;
import org.sonde.api.model.Correlation;
import org.sonde.api.model.Covariances;
import org.sonde.api.model.Kernel;
import org.sonde.api.model.Posterior;

/**
 * Stands before an extension's object, and sends every call through {@link Provider#call}, on
 * whichever thread it is made. The models and scores that the object returns are guarded in turn.
 */
record Guard(Provider provider, Object target) implements InvocationHandler {
  private static final List<Class<?>> PARTS =
      List.of(
          Score.class,
          Posterior.class,
          Covariances.class,
          Kernel.class,
          Correlation.class,
          Correlation.Rows.class);

  private static final ClassValue<Class<?>[]> INTERFACES =
      new ClassValue<>() {
        @Override
        protected Class<?>[] computeValue(Class<?> type) {
          Set<Class<?>> found = new LinkedHashSet<>();
          collectInterfaces(type, found);
          return found.toArray(Class<?>[]::new);
        }
      };

  /** Carries an exception that the method declares through {@link Provider#call}. */
  private record Thrown(Throwable exception) {}

  /** The object behind a proxy with its public interfaces, unless it is behind one already. */
  static Object around(Provider provider, Object target) {
    return of(Castable.unwrap(target)).isPresent()
        ? target
        : Proxy.newProxyInstance(
            target.getClass().getClassLoader(),
            INTERFACES.get(target.getClass()),
            new Guard(provider, target));
  }

  /** The public interfaces, which a proxy can stand for. */
  static Stream<Class<?>> interfaces(Object object) {
    return Arrays.stream(INTERFACES.get(object.getClass()));
  }

  static Optional<Guard> of(Object object) {
    return object instanceof Proxy && Proxy.getInvocationHandler(object) instanceof Guard guard
        ? Optional.of(guard)
        : Optional.empty();
  }

  @Override
  public @Nullable Object invoke(Object self, Method method, Object @Nullable [] arguments)
      throws Throwable {
    Object[] given = arguments == null ? new Object[0] : arguments;
    Class<?>[] types = method.getParameterTypes();
    Arrays.setAll(given, i -> Handover.to(provider, types[i], given[i]));
    return Castable.result(method, guardedResult(method, given));
  }

  private @Nullable Object guardedResult(Method method, Object[] given) throws Throwable {
    Object result = provider.call(() -> forward(method, given));
    if (result instanceof Thrown thrown) {
      throw thrown.exception();
    } else if (target instanceof Score && hasNaN(result)) {
      throw provider.blame("gave a score that is NaN");
    } else if ((target instanceof Correlation || target instanceof Posterior)
        && given.length == 1
        && given[0] instanceof Class<?> capability
        && result instanceof Optional<?> found) {
      return found.map(part -> guarded(part, capability));
    } else if (result instanceof Optional<?> found && isApi(method)) {
      return found.map(this::guardedPart);
    } else if (result instanceof List<?> items && target instanceof Kernel && isApi(method)) {
      return items.stream().map(this::guardedPart).toList();
    }
    return result != null && isPart(result) ? guarded(result, method.getReturnType()) : result;
  }

  private @Nullable Object forward(Method method, Object[] arguments) {
    try {
      Object result = method.invoke(target, arguments);
      if (result == null && method.getReturnType() != void.class && isApi(method)) {
        throw provider.blame("returned null from " + method.getName());
      }
      return result;
    } catch (InvocationTargetException e) {
      Throwable cause = Objects.requireNonNull(e.getCause());
      if (cause instanceof RuntimeException unchecked) {
        throw unchecked;
      } else if (cause instanceof Error error) {
        throw error;
      }
      return new Thrown(cause);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  private Object guardedPart(Object value) {
    return isPart(value) ? around(provider, value) : value;
  }

  /** What was promised as a class stays bare, since no proxy can stand for one. */
  private Object guarded(Object value, Class<?> promised) {
    return interfaces(value).anyMatch(promised::equals) ? around(provider, value) : value;
  }

  private static boolean isPart(Object value) {
    return !value.getClass().isArray() && PARTS.stream().anyMatch(part -> part.isInstance(value));
  }

  private static boolean isApi(Method method) {
    return method.getDeclaringClass().getName().startsWith("org.sonde.api.");
  }

  private static boolean hasNaN(@Nullable Object result) {
    return result instanceof double[] scores
        ? Arrays.stream(scores).anyMatch(Double::isNaN)
        : result instanceof Double score && score.isNaN();
  }

  private static void collectInterfaces(@Nullable Class<?> type, Set<Class<?>> found) {
    if (type != null) {
      if (type.isInterface() && Modifier.isPublic(type.getModifiers()) && !type.isSealed()) {
        found.add(type);
      }
      Arrays.stream(type.getInterfaces()).forEach(parent -> collectInterfaces(parent, found));
      collectInterfaces(type.getSuperclass(), found);
    }
  }
}
