package org.loomap.results.webhook;

import java.util.UUID;

/** An alert to be posted. Those of one period and area arrive in order. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Notice(UUID alert, UUID study, UUID period, String area, boolean ofOutbreak, byte[] payload) {}
