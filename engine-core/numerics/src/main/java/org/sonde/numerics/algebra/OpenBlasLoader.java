package org.sonde.numerics.algebra;

import java.io.File;
import java.util.Optional;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.PointerPointer;
import org.bytedeco.openblas.global.openblas;

/**
 * Loads OpenBLAS without its threads. As it loads, each of JavaCPP's two copies starts a thread and
 * a buffer for every core, unless OPENBLAS_NUM_THREADS is set by then, and login nodes forbid that
 * much. A launcher could set it, but simulators would inherit it, and an embedding program has no
 * launcher. So the C library's environment holds it for the time of the load alone.
 */
final class OpenBlasLoader {
  private static final String CACHE = "org.bytedeco.javacpp.cachedir";

  private OpenBlasLoader() {}

  static void load() {
    // By default JavaCPP caps native memory by the heap's size, and reads /proc at each allocation.
    System.setProperty("org.bytedeco.javacpp.maxBytes", "0");
    System.setProperty("org.bytedeco.javacpp.maxPhysicalBytes", "0");
    // Java copies the environment when it is first read, so this also keeps that copy the user's.
    File cache =
        folder("XDG_CACHE_HOME")
            .orElse(
                new File(
                    folder("HOME").orElse(new File(System.getProperty("user.home"))), ".cache"));
    if (System.getProperty(CACHE, System.getProperty("org.bytedeco.javacpp.cacheDir")) == null) {
      System.setProperty(CACHE, new File(cache, "sonde/native").getPath());
    }
    Loader.load(Pointer.class);
    withVariable("OPENBLAS_NUM_THREADS=1", () -> Loader.load(openblas.class));
    openblas.blas_set_num_threads(1);
  }

  private static Optional<File> folder(String variable) {
    return Optional.ofNullable(System.getenv(variable)).map(File::new).filter(File::isAbsolute);
  }

  /**
   * Java 17 cannot call setenv. POSIX also lets a program point {@code environ} at another array,
   * which is safe for threads that read it. For their sake the array is never freed.
   */
  private static void withVariable(String entry, Runnable action) {
    Pointer symbol = Loader.addressof("environ");
    if (Pointer.isNull(symbol)) {
      action.run();
      return;
    }
    PointerPointer<?> environ = new PointerPointer<>(symbol);
    PointerPointer<?> original = new PointerPointer<>(environ.get(0));
    int count = 0;
    while (!original.isNull() && !Pointer.isNull(original.get(count))) {
      count++;
    }
    PointerPointer<?> extended = new PointerPointer<>(Pointer.calloc(count + 2L, Long.BYTES));
    // The first entry of a name is the one that counts.
    extended.put(0, new BytePointer(Pointer.calloc(entry.length() + 1L, 1)).putString(entry));
    for (int i = 0; i < count; i++) {
      extended.put(i + 1L, original.get(i));
    }
    environ.put(0, extended);
    try {
      action.run();
    } finally {
      // If native code has called setenv meanwhile, the original array may be gone.
      if (environ.get(0).address() == extended.address()) {
        environ.put(0, original);
      }
    }
  }
}
