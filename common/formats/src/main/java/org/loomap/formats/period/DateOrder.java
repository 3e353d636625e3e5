package org.loomap.formats.period;

/** How a date such as 03/04/2031 is meant. */
public enum DateOrder {
    /** Whichever the labels allow. */
    AUTO,
    /** Day first. */
    DMY,
    /** Month first. */
    MDY
}
