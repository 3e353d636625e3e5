package org.loomap.formats;

import java.util.List;

/** The words of an option's control on the upload form. */
public record Control(String label, String hint, List<String> choiceLabels) {}
