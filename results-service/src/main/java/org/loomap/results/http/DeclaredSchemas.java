package org.loomap.results.http;

import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.loomap.engine.result.Signal;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.ValueKind;
import org.loomap.formats.WarningValues;
import org.loomap.formats.output.AreaColumn;
import org.loomap.formats.output.FitSummary;
import org.loomap.formats.output.JsonRecords;

/** The OpenAPI schemas that follow from {@link Option}, {@link AreaColumn}, {@link FitSummary} and {@link Signal}. Routes refer to them by name. */
@OpenApiFilter
public final class DeclaredSchemas implements OASFilter {
    public static final String OPTIONS = "Options";
    public static final String COMPARISON_OPTIONS = "ComparisonOptions";
    public static final String SUMMARY = "Summary";
    public static final String AREAS = "Areas";
    public static final String SIGNAL = "Signal";
    public static final String SIGNALS = "Signals";
    public static final String SIGNAL_PAGE = "SignalPage";

    private static final String AREA = "Area";
    private static final String WARNING = "Warning";

    @Override
    public void filterOpenAPI(OpenAPI document) {
        document.getComponents()
                .addSchema(OPTIONS, options())
                .addSchema(
                        COMPARISON_OPTIONS,
                        typed(SchemaType.OBJECT)
                                .addAllOf(named(OPTIONS))
                                .addProperty("models", listOf(typed(SchemaType.STRING)))
                                .addRequired("models"))
                .addSchema(SUMMARY, of(FitSummary.class))
                .addSchema(AREA, area())
                .addSchema(AREAS, areas())
                .addSchema(SIGNAL, signal())
                .addSchema(SIGNALS, listOf(named(SIGNAL)))
                .addSchema(
                        SIGNAL_PAGE,
                        typed(SchemaType.OBJECT)
                                .addProperty("items", named(SIGNALS))
                                .addProperty("next", orNull(typed(SchemaType.STRING))))
                .addSchema(WARNING, warning());
    }

    private static Schema options() {
        Schema options = typed(SchemaType.OBJECT)
                .description("The flags of the command line in snake_case. Null leaves an option at its default.");
        for (Option option : Option.values()) {
            Schema value = typed(
                    switch (option.kind()) {
                        case TEXT, CHOICE, LIST -> SchemaType.STRING;
                        case SWITCH -> SchemaType.BOOLEAN;
                        case INTEGER, LONG -> SchemaType.INTEGER;
                        case NUMBER -> SchemaType.NUMBER;
                    });
            option.choices().forEach(value::addEnumeration);
            if (option.kind() == ValueKind.LONG) {
                value.format("int64");
            }
            Schema whole = option.kind() == ValueKind.LIST ? listOf(value) : value;
            options.addProperty(option.key(), orNull(whole).description(option.description()));
        }
        return options;
    }

    private static Schema area() {
        Schema area = typed(SchemaType.OBJECT).description("What was not computed is null.");
        for (AreaColumn column : AreaColumn.values()) {
            Schema value = typed(
                    switch (column.kind()) {
                        case TEXT -> SchemaType.STRING;
                        case NUMBER -> SchemaType.NUMBER;
                        case BOOLEAN -> SchemaType.BOOLEAN;
                    });
            area.addProperty(column.key(), orNull(value).description(column.description()));
        }
        return area;
    }

    private static Schema areas() {
        return typed(SchemaType.OBJECT)
                .addProperty("analysis_id", typed(SchemaType.STRING))
                .addProperty("status", typed(SchemaType.STRING))
                .addProperty("provisional", typed(SchemaType.BOOLEAN))
                .addProperty("areas", listOf(named(AREA)));
    }

    private static Schema signal() {
        return typed(SchemaType.OBJECT)
                .description(
                        "As `loomap detect` writes it. One that release 0.2.0 stored may lack the members after `names`.")
                .addProperty("series", orNull(typed(SchemaType.STRING)))
                .addProperty("period", orNull(typed(SchemaType.STRING)))
                .addProperty("kind", oneOf(Signal.Kind.values()))
                .addProperty("areas", listOf(typed(SchemaType.STRING)))
                .addProperty("since", orNull(typed(SchemaType.STRING)))
                .addProperty("observed", typed(SchemaType.NUMBER))
                .addProperty("predicted", typed(SchemaType.NUMBER))
                .addProperty("ratio", orNull(typed(SchemaType.NUMBER)))
                .addProperty("p", typed(SchemaType.NUMBER))
                .addProperty("recurrence", typed(SchemaType.NUMBER))
                .addProperty("status", oneOf(Signal.Status.values()))
                .addProperty("names", listOf(typed(SchemaType.STRING)))
                .addProperty(
                        "pattern",
                        orNull(typed(SchemaType.INTEGER))
                                .description(
                                        "Shared by the signals of a series and period that were found only together."))
                .addProperty(
                        "past_periods",
                        orNull(typed(SchemaType.INTEGER))
                                .description("How many periods before `since` it was compared with."))
                .addProperty(
                        "past_as_strong",
                        orNull(typed(SchemaType.INTEGER)).description("How many of those had a signal as strong."))
                .addProperty("until", orNull(typed(SchemaType.STRING)).description("The last period of the excess."))
                .addProperty(
                        "complete",
                        typed(SchemaType.NUMBER)
                                .description("The share of its areas' cases in `period` that should be known by now."))
                .addProperty(
                        "within",
                        orNull(typed(SchemaType.OBJECT))
                                .additionalPropertiesSchema(listOf(typed(SchemaType.STRING)))
                                .description("The values that it is confined to, by column."))
                .addProperty("among", orNull(typed(SchemaType.STRING)).description("That group in words."))
                .addProperty("profile", listOf(profile()))
                .addProperty(
                        "latitude",
                        orNull(typed(SchemaType.NUMBER)).description("Of its centre, if its places are points."))
                .addProperty("longitude", orNull(typed(SchemaType.NUMBER)))
                .addProperty("radius_km", orNull(typed(SchemaType.NUMBER)))
                .addProperty(
                        "cases",
                        orNull(listOf(typed(SchemaType.STRING))).description("Null: a signal is stored without ids."));
    }

    private static Schema profile() {
        Schema share = typed(SchemaType.OBJECT)
                .addProperty("value", typed(SchemaType.STRING))
                .addProperty("observed", typed(SchemaType.NUMBER))
                .addProperty("usual", orNull(typed(SchemaType.NUMBER)));
        return typed(SchemaType.OBJECT)
                .description("A signal's cases by one column of `within`, beside each value's usual share.")
                .addProperty("column", typed(SchemaType.STRING))
                .addProperty("values", listOf(share))
                .addProperty("unknown", typed(SchemaType.NUMBER))
                .addProperty("high", listOf(typed(SchemaType.STRING)))
                .addProperty("sentence", orNull(typed(SchemaType.STRING)));
    }

    private static Schema oneOf(Enum<?>[] constants) {
        Schema text = typed(SchemaType.STRING);
        for (Enum<?> constant : constants) {
            text.addEnumeration(Text.label(constant));
        }
        return text;
    }

    private static Schema warning() {
        Schema part = typed(SchemaType.OBJECT)
                .description("Either text, or an option with the value to give it.")
                .addProperty("text", typed(SchemaType.STRING))
                .addProperty("option", typed(SchemaType.STRING))
                .addProperty("value", orNull(typed(SchemaType.STRING)));
        return typed(SchemaType.OBJECT)
                .addProperty("code", typed(SchemaType.STRING))
                .addProperty("parts", listOf(part));
    }

    /** Of what {@link JsonRecords} writes for a type. */
    private static Schema of(Type type) {
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            Schema item = of(arguments[arguments.length - 1]);
            if (generic.getRawType().equals(Map.class)) {
                return typed(SchemaType.OBJECT).additionalPropertiesSchema(item);
            }
            return generic.getRawType().equals(Optional.class) ? item : listOf(item);
        }
        Class<?> plain = (Class<?>) type;
        if (plain.isRecord()) {
            return ofRecord(plain);
        }
        if (plain == AnalysisOptions.class) {
            return named(OPTIONS);
        }
        if (List.of(int.class, long.class, Integer.class, Long.class).contains(plain)) {
            return typed(SchemaType.INTEGER);
        }
        if (plain == boolean.class || plain == Boolean.class) {
            return typed(SchemaType.BOOLEAN);
        }
        return typed(plain == BigDecimal.class ? SchemaType.NUMBER : SchemaType.STRING);
    }

    private static Schema ofRecord(Class<?> type) {
        Schema object = typed(SchemaType.OBJECT);
        for (RecordComponent component : type.getRecordComponents()) {
            if (component.getType() == WarningValues.class) {
                object.addProperty(WarningValues.SENTENCES, listOf(typed(SchemaType.STRING)));
                object.addProperty(WarningValues.DETAILS, listOf(named(WARNING)));
            } else {
                Schema value = of(component.getGenericType());
                object.addProperty(
                        JsonRecords.key(component), JsonRecords.isNullable(component) ? orNull(value) : value);
            }
        }
        return object;
    }

    private static Schema orNull(Schema schema) {
        if (schema.getEnumeration() != null) {
            return OASFactory.createSchema().addAnyOf(schema).addAnyOf(typed(SchemaType.NULL));
        }
        return schema.addType(SchemaType.NULL);
    }

    private static Schema listOf(Schema items) {
        return typed(SchemaType.ARRAY).items(items);
    }

    private static Schema named(String name) {
        return OASFactory.createSchema().ref(name);
    }

    private static Schema typed(SchemaType type) {
        return OASFactory.createSchema().addType(type);
    }
}
