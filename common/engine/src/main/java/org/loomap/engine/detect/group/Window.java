package org.loomap.engine.detect.group;

import java.util.BitSet;

/** Some areas of a history, from one period to another. Nobody changes the areas. */
public record Window(BitSet areas, int first, int last) {}
