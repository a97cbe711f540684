package org.sonde.designs;

import org.sonde.api.NoOptions;
import org.sonde.api.Setup;
import org.sonde.api.choice.Design;

/** A design with no options, which is its own factory. */
abstract class PlainDesign implements Design, Design.Factory<NoOptions> {
  @Override
  public Class<NoOptions> options() {
    return NoOptions.class;
  }

  @Override
  public Design create(NoOptions options, Setup setup) {
    return this;
  }
}
