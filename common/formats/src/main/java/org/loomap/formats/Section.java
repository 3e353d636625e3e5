package org.loomap.formats;

/** Where help and the upload form list an option. */
public enum Section {
    COLUMNS("Columns (usual headers are recognised)"),
    SHAPE("Shape of the table"),
    READING("Reading"),
    MODELLING("Model"),
    DETECTION("Detection"),
    NOWCASTING("Nowcast"),
    COMPUTING("Computing");

    private final String heading;

    Section(String heading) {
        this.heading = heading;
    }

    public String heading() {
        return heading;
    }
}
