package org.loomap.formats.decode;

import org.loomap.formats.InputFile;

/** What a file is, told by its first bytes. */
public enum Content {
    ZIP,
    SHAPEFILE,
    DBASE,
    GEOPACKAGE,
    JSON,
    TEXT;

    public static Content of(InputFile file) {
        byte[] bytes = file.bytes();
        if (file.startsWith('P', 'K', 3, 4) || file.startsWith('P', 'K', 5, 6)) {
            return ZIP;
        }
        if (file.startsWith(0, 0, 0x27, 0x0a)) {
            return SHAPEFILE;
        }
        if (file.startsWith("SQLite format 3\0".chars().toArray())) {
            return GEOPACKAGE;
        }
        // A version byte, then the date of the last change.
        boolean dated = bytes.length > 64 && bytes[2] >= 0 && bytes[2] <= 12 && bytes[3] >= 0 && bytes[3] <= 31;
        if (dated && (file.startsWith(3) || file.startsWith(0x83))) {
            return DBASE;
        }
        // A bracket opens JSON only before a brace: [id] is how databases quote a header.
        boolean bracket = false;
        for (byte first : bytes) {
            if (first == '[' && !bracket) {
                bracket = true;
            } else if (first > ' ') {
                return first == '{' ? JSON : TEXT;
            }
        }
        return TEXT;
    }
}
