package org.sonde.api.model;

/** The capability of a correlation that has second derivatives where the two points meet. */
public interface Smooth {}
