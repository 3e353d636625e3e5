package org.loomap.results.study;

import org.loomap.formats.AnalysisOptions;

/** A watched study is to have these options. Whoever observes it stores them, or refuses, under the study's lock. */
public record WatchOptionsChange(Study study, AnalysisOptions options) {}
