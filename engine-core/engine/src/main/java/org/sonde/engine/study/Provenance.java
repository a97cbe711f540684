package org.sonde.engine.study;

import java.time.Instant;
import org.sonde.engine.journal.Owner;
import org.sonde.engine.plugin.Catalog;
import org.sonde.engine.text.Tree;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Threads;
import org.sonde.numerics.algebra.Algebra;

/** What a study ran on, as far as that can change its last bits. */
final class Provenance {
  private Provenance() {}

  static Tree software(Catalog catalog) {
    Tree plugins = new Tree();
    catalog.plugins().stream()
        .skip(1)
        .forEach(plugin -> plugins.with(plugin.id(), plugin.version()));
    return new Tree()
        .with("sonde", catalog.plugins().get(0).version())
        .with("time", Instant.ofEpochSecond(System.currentTimeMillis() / 1000).toString())
        .with("host", Owner.thisHost())
        .with("java", Runtime.version().toString())
        .with("system", System.getProperty("os.name") + " " + System.getProperty("os.arch"))
        .with("plugins", plugins);
  }

  /** Loads the native algebra, so it is asked only after a fit. */
  static Tree numerics() {
    return new Tree()
        .with("algebra", Algebra.backend())
        .with("kernels", Lanes.path())
        .with("threads", Threads.count());
  }
}
