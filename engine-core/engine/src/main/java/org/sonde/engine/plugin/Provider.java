package org.sonde.engine.plugin;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sonde.api.BadInputException;
import org.sonde.api.Factory;
import org.sonde.api.OptionException;
import org.sonde.api.choice.Score;
import org.sonde.engine.text.Words;

/** An installed extension: its factory, and the plugin that answers for it. */
public record Provider(
    Point point, String name, String summary, String plugin, Factory<?, ?> factory) {
  /**
   * Calls into the extension with its plugin's context class loader, and names it if that fails.
   */
  public <T> T call(Supplier<T> action) {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(factory.getClass().getClassLoader());
    try {
      return action.get();
    } catch (BadInputException | OptionException | PluginFailure | EngineFault e) {
      throw e;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw new PluginFailure(this + " failed: " + Words.reason(e), e);
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  /** The failure to throw when the extension did something that it must not. */
  public PluginFailure blame(String deed) {
    return new PluginFailure(this + " " + deed, null);
  }

  /**
   * The product behind a proxy that sends every method through {@link #call}. Models and designs
   * stay bare: they sit in inner loops, or are known by their class to the plugins that hold them.
   */
  public Object guard(Object product) {
    return point == Point.KERNEL || point == Point.SURROGATE || point == Point.DESIGN
        ? product
        : proxy(product);
  }

  @Override
  public String toString() {
    return "the " + point.noun() + " '" + name + "' of plugin '" + plugin + "'";
  }

  private Object proxy(Object target) {
    Set<Class<?>> interfaces = new LinkedHashSet<>();
    collectInterfaces(target.getClass(), interfaces);
    return Proxy.newProxyInstance(
        factory.getClass().getClassLoader(),
        interfaces.toArray(Class<?>[]::new),
        (self, method, arguments) -> {
          Object result = call(() -> invoke(target, method, arguments));
          if (result instanceof Thrown thrown) {
            throw thrown.exception();
          }
          return point == Point.ACQUISITION ? checked(target, result) : result;
        });
  }

  /** Carries an exception that the method declares through {@link #call}. */
  private record Thrown(Throwable exception) {}

  private @Nullable Object invoke(Object target, Method method, Object[] arguments) {
    try {
      Object result = method.invoke(target, arguments);
      if (result == null && method.getReturnType() != void.class) {
        throw blame("returned null from " + method.getName());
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

  private @Nullable Object checked(Object target, @Nullable Object result) {
    if (result instanceof Score) {
      return proxy(result);
    } else if (result instanceof Optional<?> optional) {
      return optional.map(inner -> checked(target, inner));
    }
    boolean nan =
        result instanceof double[] scores
            ? Arrays.stream(scores).anyMatch(Double::isNaN)
            : result instanceof Double score && score.isNaN();
    if (nan && target instanceof Score) {
      throw blame("gave a score that is NaN");
    }
    return result;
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
