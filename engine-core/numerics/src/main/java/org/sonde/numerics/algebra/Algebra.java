package org.sonde.numerics.algebra;

import org.sonde.numerics.Switches;

/** Chooses the back end, when it is first needed. */
public final class Algebra {
  private Algebra() {}

  private static final class Chosen {
    static final Backend BACKEND = choose();

    private static Backend choose() {
      if (Switches.get("algebra").equals("ojalgo")) {
        return new OjAlgoBackend();
      }
      try {
        return new OpenBlasBackend();
      } catch (LinkageError | RuntimeException noNativeLibrary) {
        return new OjAlgoBackend();
      }
    }
  }

  /** {@code openblas} or {@code ojalgo}. Asking loads it. */
  public static String backend() {
    return get().name();
  }

  /** Starts loading in the background, for a command that will need algebra soon. */
  public static void preload() {
    Thread loader = new Thread(Algebra::backend, "sonde-algebra-loader");
    loader.setDaemon(true);
    loader.start();
  }

  static Backend get() {
    return Chosen.BACKEND;
  }
}
