package org.loomap.messages;

import java.io.IOException;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.engine.step.Convergence;
import org.loomap.engine.step.Estimates;
import org.loomap.messages.stored.StoredConvergence;
import org.loomap.messages.stored.StoredEstimates;
import org.loomap.messages.stored.StoredFormat;
import org.loomap.messages.stored.StoredResult;

/** What an analysis has found, as it is stored: an {@link AnalysisResult}, a {@link Convergence} or {@link Estimates}. */
public final class RecordCodec {
    private RecordCodec() {}

    public static byte[] encode(AnalysisResult result) {
        return StoredFormat.CURRENT.write(StoredResult.of(result));
    }

    public static byte[] encode(Convergence convergence) {
        return StoredFormat.CURRENT.write(StoredConvergence.of(convergence));
    }

    public static byte[] encode(Estimates estimates) {
        return StoredFormat.CURRENT.write(StoredEstimates.of(estimates));
    }

    /** Reads what this or any earlier release stored, or throws {@link MalformedMessageException}. */
    public static <T extends Record> T decode(byte[] bytes, Class<T> type) {
        try {
            return type.cast(read(bytes, type));
        } catch (IOException | IllegalArgumentException e) {
            throw new MalformedMessageException(
                    "it is not a stored " + type.getSimpleName() + ": " + e.getMessage(), e);
        }
    }

    private static Record read(byte[] bytes, Class<? extends Record> type) throws IOException {
        if (type == AnalysisResult.class) {
            return StoredFormat.CURRENT.read(bytes, StoredResult.class).restore();
        } else if (type == Convergence.class) {
            return StoredFormat.CURRENT.read(bytes, StoredConvergence.class).restore();
        } else if (type == Estimates.class) {
            return StoredFormat.CURRENT.read(bytes, StoredEstimates.class).restore();
        }
        throw new IllegalStateException(type.getSimpleName() + " has no stored form");
    }
}
