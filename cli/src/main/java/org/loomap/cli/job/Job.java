package org.loomap.cli.job;

import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputFiles;

/** What the user asked to have analysed. */
public record Job(InputFiles files, AnalysisOptions options) {}
