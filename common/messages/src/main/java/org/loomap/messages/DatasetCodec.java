package org.loomap.messages;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Covariate;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Group;

/** A data set as bytes. Equal data sets give equal bytes, so their hash names the data. */
public final class DatasetCodec {
    /** Where results-service serves a data set, followed by its hash. */
    public static final String ROUTE = "/internal/v1/datasets/";

    /**
     * Version 2 adds ranges and groups. A data set without them is still written as version 1, so that its hash stays the one
     * that stored analyses name. Every later release must read both.
     */
    private static final int VERSION = 2;

    private static final int KIND = 100;

    private DatasetCodec() {}

    public static byte[] encode(Dataset data) {
        boolean plain =
                data.groups().isEmpty() && IntStream.range(0, data.size()).noneMatch(data::hasRange);
        FrameWriter out = new FrameWriter(plain ? 1 : VERSION, KIND, 64 * data.size())
                .putText(data.family().name())
                .putInt(data.size());
        data.ids().forEach(out::putText);
        out.putDoubles(counts(data, data::least));
        out.putDoubles(
                IntStream.range(0, data.size()).mapToDouble(data::exposure).toArray());
        out.putInt(data.covariates().size());
        data.covariates().forEach(covariate -> out.putText(covariate.name()).putDoubles(covariate.values()));
        putGraph(out, data.graph());
        if (!plain) {
            out.putDoubles(counts(data, data::most)).putInt(data.groups().size());
            data.groups().forEach(group -> out.putText(group.name()).putInts(group.areas()));
        }
        return out.finish();
    }

    /** Every missing count has the same bits. */
    private static double[] counts(Dataset data, IntToDoubleFunction count) {
        return IntStream.range(0, data.size())
                .mapToDouble(count)
                .map(value -> Double.isNaN(value) ? Double.NaN : value)
                .toArray();
    }

    public static Dataset decode(byte[] bytes) {
        return FrameReader.read(bytes, VERSION, in -> {
            if (in.kind() != KIND) {
                throw new MalformedMessageException("it is not a data set");
            }
            Family family = Family.valueOf(in.getText());
            List<String> ids = in.getList(in::getText);
            double[] least = in.getDoubles();
            double[] exposure = in.getDoubles();
            List<Covariate> covariates = in.getList(() -> Covariate.of(in.getText(), in.getDoubles()));
            Graph graph = getGraph(in, ids.size());
            if (in.version() == 1) {
                return Dataset.of(family, ids, least, exposure, covariates, graph);
            }
            return Dataset.ofRanges(family, ids, least, in.getDoubles(), exposure, covariates, graph)
                    .withGroups(in.getList(() -> new Group(in.getText(), in.getList(in::getInt))));
        });
    }

    /** SHA-256, in lower-case hex. */
    public static String hash(byte[] bytes) {
        return HexFormat.of().formatHex(digest().digest(bytes));
    }

    /** What {@link #hash} uses, for bytes that come in pieces. */
    public static MessageDigest digest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }

    static void putGraph(FrameWriter out, Graph graph) {
        out.putInt(graph.edges());
        for (int area = 0; area < graph.size(); area++) {
            for (int neighbour : graph.neighbours(area)) {
                if (neighbour < area) {
                    out.putInt(area).putInt(neighbour);
                }
            }
        }
    }

    static Graph getGraph(FrameReader in, int size) {
        List<int[]> edges = in.getList(() -> new int[] {in.getInt(), in.getInt()});
        return Graph.of(
                size,
                edges.stream().mapToInt(edge -> edge[0]).toArray(),
                edges.stream().mapToInt(edge -> edge[1]).toArray());
    }
}
