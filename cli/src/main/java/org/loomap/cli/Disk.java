package org.loomap.cli;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.Limit;
import org.loomap.formats.decode.Content;

/** Reads and writes the user's files. */
final class Disk {
    private Disk() {}

    /** A plain shapefile or .dbf table is zipped with its companions, which is the form in which a server takes it too. */
    static InputFile read(Path path) {
        try {
            InputFile file = new InputFile(path.toString(), bytes(path));
            return switch (Content.of(file)) {
                case SHAPEFILE -> withCompanions(path, file, ".shp");
                case DBASE -> withCompanions(path, file, ".dbf");
                default -> file;
            };
        } catch (IOException e) {
            throw InputException.of(path.toString(), 0, "it cannot be read: " + reason(e), "Check the path");
        }
    }

    /** Makes the folder and refuses a target that is one of the inputs, before any time is spent. */
    static void prepare(Path target, List<Path> inputs) {
        prepare(target, inputs, "--out");
    }

    static void prepare(Path target, List<Path> inputs, String flag) {
        try {
            for (Path input : inputs) {
                if (Files.exists(target) && Files.exists(input) && Files.isSameFile(target, input)) {
                    throw InputException.of(
                            target.toString(), 0, "the output would overwrite this input", "Give another " + flag);
                }
            }
            Path folder = folder(target);
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            if (Files.isDirectory(target) || (!isDevice(target) && !Files.isWritable(folder))) {
                throw new AccessDeniedException(target.toString());
            }
        } catch (IOException e) {
            throw InputException.of(target.toString(), 0, "it cannot be written: " + reason(e), "Give another " + flag);
        }
    }

    /** Replaces the file in one step, so that a failure or a loss of power leaves no half of one. */
    static void write(Path target, String text) throws IOException {
        Path partial = folder(target)
                .resolve("." + target.getFileName() + "."
                        + ProcessHandle.current().pid());
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        try {
            if (isDevice(target) || Files.isSymbolicLink(target)) {
                Files.write(target, bytes);
            } else {
                Files.write(partial, bytes, CREATE, TRUNCATE_EXISTING, WRITE, SYNC);
                Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            Files.deleteIfExists(partial);
            throw new IOException(target + " cannot be written: " + reason(e), e);
        }
    }

    /** Takes the files by their names. */
    static void writeAll(Path folder, Map<String, String> files) throws IOException {
        files.keySet().forEach(name -> prepare(folder.resolve(name), List.of()));
        for (Map.Entry<String, String> file : files.entrySet()) {
            write(folder.resolve(file.getKey()), file.getValue());
        }
    }

    private static boolean isDevice(Path target) {
        return Files.exists(target) && !Files.isRegularFile(target);
    }

    private static Path folder(Path target) {
        return target.toAbsolutePath().resolveSibling(".").normalize();
    }

    private static byte[] bytes(Path path) throws IOException {
        if (Files.isRegularFile(path)) {
            Limit.BYTES.require(path.toString(), Files.size(path));
            return Files.readAllBytes(path);
        }
        try (InputStream in = path.toString().equals("-") ? System.in : Files.newInputStream(path)) {
            List<byte[]> chunks = new ArrayList<>();
            long size = 0;
            for (byte[] chunk = in.readNBytes(1 << 16); chunk.length > 0; chunk = in.readNBytes(1 << 16)) {
                size += chunk.length;
                Limit.BYTES.require(path.toString(), size);
                chunks.add(chunk);
            }
            ByteBuffer all = ByteBuffer.allocate((int) size);
            chunks.forEach(all::put);
            return all.array();
        }
    }

    private static InputFile withCompanions(Path path, InputFile main, String mainEnding) throws IOException {
        String stem = String.valueOf(path.getFileName()).replaceFirst("\\.[^.]*$", "");
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(packed)) {
            zip.setLevel(Deflater.BEST_SPEED);
            add(zip, stem + mainEnding, main.bytes());
            for (String ending : List.of(".dbf", ".cpg", ".prj")) {
                Path lower = path.resolveSibling(stem + ending);
                Path companion =
                        Files.exists(lower) ? lower : path.resolveSibling(stem + ending.toUpperCase(Locale.ROOT));
                if (!ending.equals(mainEnding) && Files.exists(companion)) {
                    add(zip, stem + ending, bytes(companion));
                }
            }
        }
        return new InputFile(main.name(), packed.toByteArray());
    }

    private static void add(ZipOutputStream zip, String name, byte[] bytes) throws IOException {
        ZipEntry entry = new ZipEntry(name);
        entry.setTime(0);
        zip.putNextEntry(entry);
        zip.write(bytes);
    }

    private static String reason(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "there is no such file";
        }
        if (e instanceof AccessDeniedException) {
            return "access is denied";
        }
        if (e instanceof FileAlreadyExistsException) {
            return "a file is where its folder should be";
        }
        return String.valueOf(e instanceof FileSystemException failure ? failure.getReason() : e.getMessage());
    }
}
