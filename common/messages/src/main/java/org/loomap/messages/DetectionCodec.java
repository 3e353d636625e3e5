package org.loomap.messages;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.DetectSettings;
import org.loomap.engine.input.Interval;
import org.loomap.engine.result.Detection;
import org.loomap.engine.result.Signal;
import org.loomap.engine.result.Total;
import org.loomap.engine.result.Warning;

/** A {@link Detection} as bytes, every number bit for bit. */
public final class DetectionCodec {
    /** Version 2 adds a signal's end, pattern, precedent and groups, and how complete a total is. Detections are stored for good, so every later release must read both. */
    private static final int VERSION = 2;

    private static final int KIND = 104;

    /** Stands for a pattern or a precedent that a signal lacks. */
    private static final int ABSENT = -1;

    private static final int WORDS = 0;
    private static final int OPTION = 1;
    private static final int OPTION_WITH_VALUE = 2;

    private DetectionCodec() {}

    public static byte[] encode(Detection detection) {
        FrameWriter out = new FrameWriter(VERSION, KIND, 1 << 16)
                .putInt(detection.signals().size());
        for (Signal signal : detection.signals()) {
            out.putText(signal.period())
                    .putText(signal.kind().name())
                    .putInt(signal.areas().size());
            signal.areas().forEach(out::putText);
            out.putText(signal.since())
                    .putText(signal.until())
                    .putDouble(signal.observed())
                    .putDouble(signal.predicted())
                    .putDouble(signal.p())
                    .putText(signal.status().name())
                    .putInt(Objects.requireNonNullElse(signal.pattern(), ABSENT));
            putPrecedent(out, signal.precedent());
            putTotals(out, signal.curve());
            GroupCodec.put(out, signal);
        }
        List.of(detection.tested(), detection.history(), detection.areas()).forEach(totals -> putTotals(out, totals));
        return putWarnings(out, detection.warnings()).finish();
    }

    static FrameWriter putWarnings(FrameWriter out, List<Warning> warnings) {
        out.putInt(warnings.size());
        for (Warning warning : warnings) {
            out.putText(warning.code()).putInt(warning.parts().size());
            warning.parts().forEach(part -> putPart(out, part));
        }
        return out;
    }

    static List<Warning> getWarnings(FrameReader in) {
        return in.getList(() -> new Warning(in.getText(), in.getList(() -> getPart(in))));
    }

    public static Detection decode(byte[] bytes) {
        return FrameReader.read(bytes, VERSION, in -> {
            if (in.kind() != KIND) {
                throw new MalformedMessageException("it is not a detection");
            }
            return new Detection(
                    in.getList(() -> in.version() < 2 ? getSignal(in) : GroupCodec.get(in, getSignal(in))),
                    getTotals(in),
                    getTotals(in),
                    getTotals(in),
                    getWarnings(in));
        });
    }

    static FrameWriter putSettings(FrameWriter out, DetectSettings settings) {
        return out.putDouble(settings.alarmRate())
                .putInt(settings.history())
                .putLong(settings.seed())
                .putInt(settings.minCases())
                .putInt(settings.longest());
    }

    static DetectSettings getSettings(FrameReader in) {
        return DetectSettings.defaults(Interval.STEP)
                .withAlarmRate(in.getDouble())
                .withHistory(in.getInt())
                .withSeed(in.getLong())
                .withMinCases(in.getInt())
                .withLongest(in.getInt());
    }

    private static Signal getSignal(FrameReader in) {
        String period = in.getText();
        return new Signal(
                period,
                Signal.Kind.valueOf(in.getText()),
                in.getList(in::getText),
                in.getText(),
                in.version() < 2 ? period : in.getText(),
                in.getDouble(),
                in.getDouble(),
                in.getDouble(),
                Signal.Status.valueOf(in.getText()),
                in.version() < 2 ? null : getPattern(in),
                in.version() < 2 ? null : getPrecedent(in),
                getTotals(in));
    }

    private static @Nullable Integer getPattern(FrameReader in) {
        int pattern = in.getInt();
        return pattern == ABSENT ? null : pattern;
    }

    private static void putPrecedent(FrameWriter out, Signal.@Nullable Precedent precedent) {
        if (precedent == null) {
            out.putInt(ABSENT);
        } else {
            out.putInt(precedent.periods()).putInt(precedent.asStrong());
        }
    }

    private static Signal.@Nullable Precedent getPrecedent(FrameReader in) {
        int periods = in.getInt();
        return periods == ABSENT ? null : new Signal.Precedent(periods, in.getInt());
    }

    private static void putTotals(FrameWriter out, List<Total> totals) {
        out.putInt(totals.size());
        for (Total total : totals) {
            out.putText(total.period())
                    .putInt(total.reported())
                    .putDouble(total.observed())
                    .putDouble(total.predicted())
                    .putDouble(total.lower())
                    .putDouble(total.upper())
                    .putDouble(total.complete());
        }
    }

    private static List<Total> getTotals(FrameReader in) {
        return in.getList(() -> new Total(
                in.getText(),
                in.getInt(),
                in.getDouble(),
                in.getDouble(),
                in.getDouble(),
                in.getDouble(),
                in.version() < 2 ? 1 : in.getDouble()));
    }

    private static void putPart(FrameWriter out, Warning.Part part) {
        if (part instanceof Warning.Mention mention) {
            String value = mention.value();
            out.putInt(value == null ? OPTION : OPTION_WITH_VALUE).putText(mention.key());
            if (value != null) {
                out.putText(value);
            }
        } else {
            out.putInt(WORDS).putText(((Warning.Words) part).text());
        }
    }

    private static Warning.Part getPart(FrameReader in) {
        return switch (in.getInt()) {
            case WORDS -> new Warning.Words(in.getText());
            case OPTION -> new Warning.Mention(in.getText(), null);
            case OPTION_WITH_VALUE -> new Warning.Mention(in.getText(), in.getText());
            default -> throw new MalformedMessageException("a warning has a part of an unknown kind");
        };
    }
}
