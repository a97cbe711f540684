package org.sonde.engine.plugin;

/** A plugin that started, and the jar that it came from. */
public record PluginInfo(String id, String version, String description, String source) {}
