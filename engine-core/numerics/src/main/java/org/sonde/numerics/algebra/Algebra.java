package org.sonde.numerics.algebra;

import org.sonde.numerics.Switches;

/** Chooses the back end, when it is first needed. */
public final class Algebra {
  private static volatile boolean loading;

  private Algebra() {}

  private static final class Chosen {
    static final Backend BACKEND = choose();

    private static Backend choose() {
      if (Switches.get("algebra").equals("ojalgo")) {
        return new OjAlgoBackend();
      }
      loading = true;
      try {
        return new OpenBlasBackend();
      } catch (LinkageError | RuntimeException noNativeLibrary) {
        return new OjAlgoBackend();
      } finally {
        loading = false;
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

  /**
   * Waits for a load that is under way. A process that is started during one could inherit the
   * variable that keeps OpenBLAS to one thread.
   */
  public static void awaitEnvironment() {
    if (loading) {
      get();
    }
  }

  static Backend get() {
    return Chosen.BACKEND;
  }

  /** Otherwise it prints a notice on standard output about hardware that it does not know. */
  public static void silenceOjAlgo() {
    System.setProperty("shut.up.ojAlgo", "true");
  }
}
