package org.loomap.messages;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Tells this release's work from an earlier one's, which is done anew. */
public final class MessageVersion {
    private MessageVersion() {}

    public static int current() {
        return MessageCodec.VERSION;
    }

    /** Whether the bytes are a message of an earlier version. */
    public static boolean isOutdated(byte[] bytes) {
        ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (bytes.length < 3 || header.getShort() != FrameWriter.MAGIC) {
            return false;
        }
        int version = header.get();
        return version > 0 && version < current();
    }
}
