package org.sonde.api.model;

/** The capability of a correlation that is twice differentiable at zero distance. */
public interface Smooth {}
