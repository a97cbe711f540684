package org.sonde.api;

/** The options of an extension that has none. */
public record NoOptions() {}
