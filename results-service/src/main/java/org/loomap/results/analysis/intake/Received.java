package org.loomap.results.analysis.intake;

import org.loomap.messages.PipelineMessage;

/** A message with the bytes it came as, which are what is stored. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
record Received<T extends PipelineMessage>(T message, byte[] bytes) {}
