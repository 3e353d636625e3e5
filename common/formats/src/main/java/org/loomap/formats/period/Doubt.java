package org.loomap.formats.period;

/**
 * Why labels cannot be placed in time with certainty, in the words of a refusal.
 *
 * @param label one that shows it, so that the caller can name its row
 */
public record Doubt(String label, String cause, String remedy) {}
