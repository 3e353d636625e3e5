package org.loomap.results.study;

import java.util.Map;
import java.util.UUID;

/**
 * A CDI event: the counts behind a period's result are gone, and no other result will follow from them. It is fired in
 * the transaction that found this, under the study's lock.
 *
 * @param analysis the period's newest
 * @param observed the counts that are known now, by area
 * @param cause a clause that can follow "since"
 */
public record ResultWithdrawn(
        UUID study, UUID period, int version, UUID analysis, Map<String, Double> observed, String cause) {}
