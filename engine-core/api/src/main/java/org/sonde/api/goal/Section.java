package org.sonde.api.goal;

import java.util.List;

/**
 * A part of the report. Its texts are shown as they are, never as markup.
 *
 * @param text a sentence under the title; may be empty
 * @param table rows of cells below the plots, the headings first; may be empty
 */
public record Section(String title, String text, List<Plot> plots, List<List<String>> table) {}
