package org.loomap.messages.stored;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.std.DelegatingDeserializer;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.smile.databind.SmileMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A version byte, then one of this package's records as Smile (binary JSON), which keeps every bit of a double. Older
 * versions are upgraded as they are read, one record at a time, so a large result is never held twice.
 */
public final class StoredFormat {
    /** Raised, with a step in {@link Upgrades}, whenever a record of this package changes. */
    static final int VERSION = 2;

    public static final StoredFormat CURRENT = new StoredFormat(Upgrades.ALL);

    private final List<Upgrade> upgrades;
    private final Map<Integer, ObjectMapper> mappers = new ConcurrentHashMap<>();

    StoredFormat(List<Upgrade> upgrades) {
        this.upgrades = upgrades;
    }

    public byte[] write(Record stored) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(VERSION);
        try {
            mappers.computeIfAbsent(VERSION, this::mapper).writeValue(out, stored);
        } catch (IOException e) {
            throw new IllegalArgumentException("a " + stored.getClass().getSimpleName() + " cannot be stored", e);
        }
        return out.toByteArray();
    }

    public <T extends Record> T read(byte[] bytes, Class<T> type) throws IOException {
        int version = bytes.length == 0 ? 0 : bytes[0];
        if (version < 1 || version > VERSION) {
            throw new IOException("it has version " + version + ", and this release reads 1 to " + VERSION);
        }
        return mappers.computeIfAbsent(version, this::mapper).readValue(bytes, 1, bytes.length - 1, type);
    }

    private ObjectMapper mapper(int version) {
        BeanDeserializerModifier upgrading = new BeanDeserializerModifier() {
            private static final long serialVersionUID = 1;

            @Override
            public JsonDeserializer<?> modifyDeserializer(
                    DeserializationConfig config, BeanDescription record, JsonDeserializer<?> reader) {
                List<Upgrade> steps = upgrades.stream()
                        .filter(step -> step.to() > version && step.type() == record.getBeanClass())
                        .toList();
                return steps.isEmpty() ? reader : new UpgradingReader(reader, steps);
            }
        };
        return SmileMapper.builder()
                .visibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
                // A missing number must never be read as 0.
                .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
                .addModule(new SimpleModule().setDeserializerModifier(upgrading))
                .build();
    }

    private static final class UpgradingReader extends DelegatingDeserializer {
        private static final long serialVersionUID = 1;

        private final transient List<Upgrade> steps;

        UpgradingReader(JsonDeserializer<?> reader, List<Upgrade> steps) {
            super(reader);
            this.steps = steps;
        }

        @Override
        protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> reader) {
            return new UpgradingReader(reader, steps);
        }

        @Override
        public Object deserialize(JsonParser in, DeserializationContext context) throws IOException {
            ObjectNode record = context.readValue(in, ObjectNode.class);
            steps.forEach(step -> step.change().accept(record));
            try (JsonParser upgraded = record.traverse(in.getCodec())) {
                upgraded.nextToken();
                return super.deserialize(upgraded, context);
            }
        }
    }
}
