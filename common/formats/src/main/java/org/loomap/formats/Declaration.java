package org.loomap.formats;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers what is said of one option. Its section gives the rest. */
final class Declaration {
    /** The placeholder of an option that names one column. */
    static final String COLUMN = "COL";

    final Section section;
    final ValueKind kind;
    final String placeholder;
    final String description;
    List<String> choices = List.of();
    List<String> otherFlags = List.of();
    Set<Subcommand> commands;
    boolean affectsReading;
    boolean definesCounts;
    boolean repeats;

    @Nullable
    String defaultValue;

    @Nullable
    Control control;

    private Declaration(Section section, ValueKind kind, String placeholder, String description) {
        this.section = section;
        this.kind = kind;
        this.placeholder = placeholder;
        this.description = description;
        affectsReading = section == Section.COLUMNS || section == Section.SHAPE || section == Section.READING;
        commands = affectsReading
                ? EnumSet.complementOf(EnumSet.of(Subcommand.NEIGHBOURS))
                : section == Section.DETECTION
                        ? EnumSet.of(Subcommand.DETECT)
                        : section == Section.NOWCASTING
                                ? EnumSet.of(Subcommand.NOWCAST)
                                : EnumSet.of(Subcommand.ANALYZE, Subcommand.COMPARE, Subcommand.CHECK);
    }

    static Declaration withValue(Section section, ValueKind kind, String placeholder, String description) {
        return new Declaration(section, kind, placeholder, description);
    }

    /** Names one column of the table. */
    static Declaration column(String description) {
        return withValue(Section.COLUMNS, ValueKind.TEXT, COLUMN, description);
    }

    static Declaration onOrOff(Section section, String description) {
        return withValue(section, ValueKind.SWITCH, "", description);
    }

    static Declaration oneOf(Section section, String description, String... choices) {
        Declaration declaration = withValue(section, ValueKind.CHOICE, String.join("|", choices), description);
        declaration.choices = List.of(choices);
        return declaration;
    }

    static Declaration someOf(Section section, String description, String... choices) {
        Declaration declaration = withValue(section, ValueKind.LIST, String.join(",", choices), description);
        declaration.choices = List.of(choices);
        return declaration;
    }

    /** A list with an item for each time that the flag is given. An item may hold commas. */
    static Declaration repeated(Section section, String placeholder, String description) {
        Declaration declaration = withValue(section, ValueKind.LIST, placeholder, description);
        declaration.repeats = true;
        return declaration;
    }

    Declaration byDefault(String value) {
        defaultValue = value;
        return this;
    }

    Declaration alsoSpelt(String flag) {
        otherFlags = List.of(flag);
        return this;
    }

    Declaration alsoFor(Subcommand... others) {
        commands.addAll(List.of(others));
        return this;
    }

    Declaration onlyFor(Subcommand first, Subcommand... others) {
        commands = EnumSet.of(first, others);
        return this;
    }

    /** No command has a flag for it. */
    Declaration onlyOnAServer() {
        commands = EnumSet.noneOf(Subcommand.class);
        return this;
    }

    Declaration affectingReading() {
        affectsReading = true;
        return this;
    }

    Declaration definingCounts() {
        definesCounts = true;
        return this;
    }

    /** Puts it on the upload form, with a label for each of its choices. */
    Declaration shownAs(String label, String... choiceLabels) {
        control = new Control(label, "", List.of(choiceLabels));
        return this;
    }

    /** Puts it on the upload form, with words that help to fill it in. */
    Declaration shownWithHint(String label, String hint, String... choiceLabels) {
        control = new Control(label, hint, List.of(choiceLabels));
        return this;
    }
}
