package org.loomap.messages;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.loomap.engine.result.Profile;
import org.loomap.engine.result.Signal;

/** A signal's group and profile, as part of a stored detection. */
final class GroupCodec {
    private GroupCodec() {}

    static void put(FrameWriter out, Signal signal) {
        out.putInt(signal.within().size());
        signal.within().forEach((column, values) -> putTexts(out.putText(column), values));
        out.putInt(signal.profile().size());
        for (Profile profile : signal.profile()) {
            out.putText(profile.column()).putInt(profile.shares().size());
            for (Profile.Share share : profile.shares()) {
                out.putText(share.value()).putDouble(share.observed()).putDouble(share.usual());
            }
            putTexts(out.putDouble(profile.unknown()), profile.high());
        }
    }

    static Signal get(FrameReader in, Signal plain) {
        Map<String, List<String>> within = new LinkedHashMap<>();
        in.getList(() -> Map.entry(in.getText(), in.getList(in::getText)))
                .forEach(group -> within.put(group.getKey(), group.getValue()));
        return plain.with(
                within,
                in.getList(() -> new Profile(
                        in.getText(),
                        in.getList(() -> new Profile.Share(in.getText(), in.getDouble(), in.getDouble())),
                        in.getDouble(),
                        in.getList(in::getText))));
    }

    static void putTexts(FrameWriter out, List<String> texts) {
        out.putInt(texts.size());
        texts.forEach(out::putText);
    }
}
