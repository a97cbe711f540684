package org.sonde.engine.plugin;

import org.jspecify.annotations.Nullable;

/** An extension broke its contract. The message names it and its plugin. */
public final class PluginFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  PluginFailure(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
