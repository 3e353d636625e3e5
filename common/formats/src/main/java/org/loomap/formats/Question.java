package org.loomap.formats;

import java.util.List;

/**
 * What a reader could not settle by itself.
 *
 * @param answers the options to add for each answer
 * @param clear whether the files speak for the first answer
 */
public record Question(String text, List<AnalysisOptions> answers, boolean clear) {}
