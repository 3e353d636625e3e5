package org.loomap.messages;

import java.util.Objects;
import org.loomap.engine.result.FinalCount;
import org.loomap.engine.result.NowcastResult;

/** A {@link NowcastResult} as bytes, every number bit for bit. It is kept only for minutes, so it has the messages' version. */
public final class NowcastCodec {
    private static final int KIND = 105;

    private NowcastCodec() {}

    public static byte[] encode(NowcastResult result) {
        FrameWriter out = new FrameWriter(
                        MessageCodec.VERSION, KIND, 128 * result.counts().size())
                .putInt(result.counts().size());
        for (FinalCount count : result.counts()) {
            out.putText(Objects.toString(count.area(), ""))
                    .putText(count.period())
                    .putDouble(count.observed())
                    .putDouble(count.complete())
                    .putDouble(count.predicted())
                    .putInt(count.quantiles().size());
            count.quantiles().forEach(out::putDouble);
        }
        return DetectionCodec.putWarnings(out, result.warnings()).finish();
    }

    public static NowcastResult decode(byte[] bytes) {
        return FrameReader.read(bytes, MessageCodec.VERSION, in -> {
            if (in.kind() != KIND) {
                throw new MalformedMessageException("it is not a nowcast");
            }
            return new NowcastResult(in.getList(() -> getCount(in)), DetectionCodec.getWarnings(in));
        });
    }

    private static FinalCount getCount(FrameReader in) {
        String area = in.getText();
        return new FinalCount(
                area.isEmpty() ? null : area,
                in.getText(),
                in.getDouble(),
                in.getDouble(),
                in.getDouble(),
                in.getList(in::getDouble));
    }
}
