package org.loomap.messages.stored;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Consumer;

/** Rewrites one kind of stored record from the version before {@code to}. */
record Upgrade(int to, Class<? extends Record> type, Consumer<ObjectNode> change) {
    @Override
    public String toString() {
        return type.getSimpleName() + " to version " + to;
    }
}
