package org.sonde.numerics;

/**
 * Loads the incubating Vector API. Naming it on the command line would print a warning at every
 * start, so it is loaded the way the JVM loads its own optional modules.
 */
public final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";
  private static final boolean AVAILABLE = !Switches.get("kernels").equals("scalar") && load();

  private VectorModule() {}

  /** Whether classes that use the Vector API may be loaded. Ask before touching one. */
  public static boolean available() {
    return AVAILABLE;
  }

  private static boolean load() {
    if (ModuleLayer.boot().findModule(NAME).isPresent()) {
      return true;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
      return true;
    } catch (ReflectiveOperationException | RuntimeException unavailable) {
      return false;
    }
  }
}
