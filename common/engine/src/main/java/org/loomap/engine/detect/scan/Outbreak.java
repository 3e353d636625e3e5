package org.loomap.engine.detect.scan;

import java.util.BitSet;

/**
 * Connected areas with too many cases.
 *
 * @param first the first period of the sum in which they stood out
 * @param rise the log relative risk
 * @param p the chance of as strong a finding anywhere on a map without an outbreak
 */
public record Outbreak(BitSet areas, int first, double rise, double p) {}
