package org.sonde.engine.plugin;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sonde.api.choice.Choice;
import org.sonde.api.choice.Score;
import org.sonde.api.choice.Situation;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.step.Study;

/**
 * What an extension is given. A model comes bare to a plugin that knows its class, and may cast to
 * it. What a third party passes on of its own is guarded, so that calls back have its class loader.
 */
final class Handover {
  private Handover() {}

  /** The argument as the receiver should see it. */
  static @Nullable Object to(Provider receiver, Class<?> type, @Nullable Object value) {
    if (value == null || !(type.isInterface() || type == Object.class || type == Situation.class)) {
      return value;
    } else if (value instanceof Situation situation) {
      return situation.with(situation.problem(), posteriors(receiver, situation.posteriors()));
    } else if (type == Choice.class || type == Study.class) {
      boolean changes =
          !receiver.shipped()
              || (value instanceof Choice choice
                  && choice.posteriors().values().stream()
                      .anyMatch(posterior -> Guard.of(posterior).isPresent()));
      return changes ? view(receiver, type, value) : value;
    }
    return type == Score.class || type == Predicate.class || type == Surrogate.class
        ? bare(receiver, guardedForCaller(value))
        : bare(receiver, value);
  }

  /** The object without its guard, if the receiver may know it by its class. */
  static Object bare(Provider receiver, Object value) {
    return Guard.of(Castable.unwrap(value))
        .filter(guard -> receiver.knows(guard.target().getClass(), guard.provider()))
        .map(Guard::target)
        .orElse(value);
  }

  private static Object guardedForCaller(Object value) {
    return Provider.running()
        .filter(caller -> !caller.shipped() && caller.loader() == value.getClass().getClassLoader())
        .map(caller -> Guard.around(caller, value))
        .orElse(value);
  }

  static Map<String, Posterior> posteriors(Provider receiver, Map<?, ?> posteriors) {
    Map<String, Posterior> seen = new LinkedHashMap<>();
    posteriors.forEach(
        (output, posterior) -> seen.put((String) output, posterior(receiver, posterior)));
    return Collections.unmodifiableMap(seen);
  }

  /**
   * A third party may cast it to a capability, or to its own class, for which no proxy can stand.
   */
  private static Posterior posterior(Provider receiver, Object given) {
    Posterior seen = (Posterior) bare(receiver, guardedForCaller(Castable.unwrap(given)));
    boolean own = !(seen instanceof Proxy) && seen.getClass().getClassLoader() == receiver.loader();
    return receiver.shipped() || (own && receiver.loader() != Handover.class.getClassLoader())
        ? seen
        : Castable.posterior(Castable.asKnownTo(receiver, seen));
  }

  /** A study or a choice whose posteriors are handed over too. */
  private static Object view(Provider receiver, Class<?> type, Object target) {
    return Proxy.newProxyInstance(
        type.getClassLoader(),
        new Class<?>[] {type},
        (self, method, arguments) -> {
          try {
            Object result = method.invoke(target, arguments);
            return method.getName().equals("posteriors") && result instanceof Map<?, ?> found
                ? posteriors(receiver, found)
                : result;
          } catch (InvocationTargetException e) {
            throw Objects.requireNonNull(e.getCause());
          }
        });
  }
}
