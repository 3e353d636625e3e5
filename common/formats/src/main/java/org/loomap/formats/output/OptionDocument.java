package org.loomap.formats.output;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Control;
import org.loomap.formats.Json;
import org.loomap.formats.Option;
import org.loomap.formats.Section;
import org.loomap.formats.Subcommand;
import org.loomap.formats.Surface;
import org.loomap.formats.ValueKind;

/** An {@link Option} as the pages know it, in pages/options.js. */
public record OptionDocument(
        String key,
        ValueKind kind,
        Section section,
        List<Subcommand> commands,
        List<String> choices,
        @Nullable String defaultValue,
        boolean namesColumn,
        boolean repeats,
        boolean affectsReading,
        @Nullable Control control) {
    /** Every option, as a JSON array. */
    public static String all() {
        return Json.compact(Arrays.stream(Option.values())
                .map(option -> JsonRecords.write(of(option), Surface.API))
                .toList());
    }

    private static OptionDocument of(Option option) {
        return new OptionDocument(
                option.key(),
                option.kind(),
                option.section(),
                Arrays.stream(Subcommand.values()).filter(option::isTakenBy).toList(),
                option.choices(),
                option.defaultValue(),
                option.namesAColumn(),
                option.repeats(),
                option.affectsReading(),
                option.control());
    }
}
