package org.loomap.formats.signal;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.Profile;
import org.loomap.formats.Json;
import org.loomap.formats.output.Digits;

/** A profile as a JSON object, and back. */
final class ProfileMembers {
    private ProfileMembers() {}

    static Map<String, @Nullable Object> of(Profile profile) {
        return Json.members(
                "column", profile.column(),
                "values",
                        profile.shares().stream()
                                .map(share -> Json.members(
                                        "value", share.value(),
                                        "observed", Digits.given(share.observed()),
                                        "usual", Digits.of(share.usual())))
                                .toList(),
                "unknown", Digits.given(profile.unknown()),
                "high", profile.high(),
                "sentence", GroupWords.sentence(profile));
    }

    static Profile read(@Nullable Object object) {
        Map<String, @Nullable Object> members = Json.object(object);
        return new Profile(
                String.valueOf(members.get("column")),
                Json.array(members.get("values")).stream()
                        .map(Json::object)
                        .map(share -> new Profile.Share(
                                String.valueOf(share.get("value")),
                                number(share.get("observed")),
                                number(share.get("usual"))))
                        .toList(),
                number(members.get("unknown")),
                Json.array(members.get("high")).stream().map(String::valueOf).toList());
    }

    private static double number(@Nullable Object value) {
        return value instanceof Number number ? number.doubleValue() : Double.NaN;
    }
}
