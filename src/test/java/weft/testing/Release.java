package weft.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What the first release offered and wrote. It made these files itself, and they are never to be written again. */
public final class Release {
    public static final Path FOLDER = Path.of("src/test/resources/weft/release-1");

    private Release() {}

    /** The lines of a table, split at tabs. */
    public static Stream<List<String>> rows(String table) throws IOException {
        return Files.readAllLines(FOLDER.resolve(table)).stream().map(line -> List.of(line.split("\t", -1)));
    }

    public static Path model(String name) {
        return FOLDER.resolve("models").resolve(name);
    }

    /** The words of a command line, in which {@code @} stands for the folder of the models. */
    public static List<String> words(String line) {
        return Stream.of(line.split(" "))
                .map(word -> word.startsWith("@") ? model(word.substring(1)).toString() : word)
                .toList();
    }

    public static void copyCheckpoint(String name, Path into) throws IOException {
        try (Stream<Path> files = Files.list(FOLDER.resolve("checkpoints").resolve(name))) {
            for (Path file : files.toList()) {
                Files.copy(file, into.resolve(file.getFileName()));
            }
        }
    }
}
