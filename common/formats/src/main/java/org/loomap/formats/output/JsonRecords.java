package org.loomap.formats.output;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Json;
import org.loomap.formats.Surface;
import org.loomap.formats.Text;
import org.loomap.formats.WarningValues;

/**
 * Turns records into {@link Json} values and back, so that a record's header is the one declaration of its document.
 * Jackson's data binding does the same, but takes longer to start than a small analysis takes to run.
 *
 * <p>A member is its component's name in snake_case. An empty {@code Optional} is left out, and a null is written. When
 * reading, unknown members are ignored and an absent list is empty, so that a document may gain members.
 */
public final class JsonRecords {
    private JsonRecords() {}

    /** The surface words any warnings. */
    public static Map<String, @Nullable Object> write(Record record, Surface surface) {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        for (RecordComponent component : record.getClass().getRecordComponents()) {
            Object value = valueOf(component, record);
            if (value instanceof WarningValues warnings) {
                members.putAll(warnings.members(surface));
            } else if (value instanceof Optional<?> optional) {
                optional.ifPresent(present -> members.put(key(component), written(present, surface)));
            } else {
                members.put(key(component), written(value, surface));
            }
        }
        return members;
    }

    /** Throws an {@link IllegalArgumentException} that names a member which is missing or of another type. */
    public static <R extends Record> R read(Class<R> type, @Nullable Object json) {
        return type.cast(record(type, Json.object(json)));
    }

    public static String key(RecordComponent component) {
        StringBuilder key = new StringBuilder();
        for (int k = 0; k < component.getName().length(); k++) {
            char letter = component.getName().charAt(k);
            key.append(Character.isUpperCase(letter) ? "_" : "").append(Character.toLowerCase(letter));
        }
        return key.toString();
    }

    public static boolean isNullable(RecordComponent component) {
        return component.getAnnotatedType().isAnnotationPresent(Nullable.class);
    }

    private static @Nullable Object written(@Nullable Object value, Surface surface) {
        if (value instanceof Record record) {
            return write(record, surface);
        }
        if (value instanceof List<?> items) {
            List<@Nullable Object> all = new ArrayList<>();
            items.forEach(item -> all.add(written(item, surface)));
            return all;
        }
        if (value instanceof Map<?, ?> members) {
            Map<Object, @Nullable Object> all = new LinkedHashMap<>();
            members.forEach((key, member) -> all.put(key, written(member, surface)));
            return all;
        }
        if (value instanceof AnalysisOptions options) {
            return options.toMap();
        }
        return value instanceof Enum<?> constant ? Text.label(constant) : value;
    }

    private static Object record(Class<?> type, Map<String, @Nullable Object> members) {
        RecordComponent[] components = type.getRecordComponents();
        @Nullable Object[] values = new Object[components.length];
        for (int k = 0; k < values.length; k++) {
            RecordComponent component = components[k];
            String key = key(component);
            values[k] = component.getType() == WarningValues.class
                    ? WarningValues.in(members)
                    : typed(component.getGenericType(), key, members.get(key));
            if (values[k] == null && !isNullable(component)) {
                throw new IllegalArgumentException("the member " + key + " is missing");
            }
        }
        try {
            Constructor<?> constructor = type.getDeclaredConstructor(
                    Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            return constructor.newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException("it is no " + type.getSimpleName(), e);
        }
    }

    private static @Nullable Object typed(Type type, String key, @Nullable Object json) {
        if (!(type instanceof ParameterizedType generic)) {
            return json == null ? null : single((Class<?>) type, key, json);
        }
        Type[] arguments = generic.getActualTypeArguments();
        Type item = arguments[arguments.length - 1];
        if (generic.getRawType().equals(Optional.class)) {
            return Optional.ofNullable(typed(item, key, json));
        }
        if (generic.getRawType().equals(List.class)) {
            List<@Nullable Object> items = new ArrayList<>();
            Json.array(json == null ? null : as(List.class, key, json))
                    .forEach(one -> items.add(typed(item, key, one)));
            return items;
        }
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        Json.object(json == null ? null : as(Map.class, key, json))
                .forEach((name, member) -> members.put(name, typed(item, name, member)));
        return members;
    }

    private static Object single(Class<?> type, String key, Object json) {
        if (type.isRecord()) {
            return record(type, Json.object(as(Map.class, key, json)));
        }
        if (type == AnalysisOptions.class) {
            return AnalysisOptions.of(Json.object(as(Map.class, key, json)));
        }
        if (type.isEnum()) {
            return constant(type, key, json);
        }
        if (type == int.class || type == Integer.class) {
            return as(BigDecimal.class, key, json).intValue();
        }
        if (type == long.class || type == Long.class) {
            return as(BigDecimal.class, key, json).longValue();
        }
        if (type == UUID.class) {
            return UUID.fromString(as(String.class, key, json));
        }
        return type == boolean.class ? as(Boolean.class, key, json) : as(type, key, json);
    }

    static <T> T constant(Class<T> type, String key, Object label) {
        for (T constant : type.getEnumConstants()) {
            if (label.equals(Text.label((Enum<?>) constant))) {
                return constant;
            }
        }
        throw new IllegalArgumentException("the member " + key + " cannot be " + Text.quoted(label.toString()));
    }

    static <T> T as(Class<T> type, String key, Object json) {
        if (!type.isInstance(json)) {
            throw new IllegalArgumentException("the member " + key + " is no " + type.getSimpleName());
        }
        return type.cast(json);
    }

    private static @Nullable Object valueOf(RecordComponent component, Record record) {
        try {
            Method accessor = component.getAccessor();
            accessor.setAccessible(true);
            return accessor.invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
