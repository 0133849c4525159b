package weft.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A command line of TLC's with what weft prints and writes for it. In their file, each starts with a line {@code $ ARGUMENTS |
 * CONFIGURATION}, whose first argument is the module. DIR stands for the folder that it is run in.
 */
public record TlcCase(String arguments, String configuration, String expected) {
    public static final Path FOLDER = Path.of("src/test/resources/weft/tlc");

    public static List<TlcCase> all() throws IOException {
        return Pattern.compile("(?m)^\\$ (.*) \\| (.*)\n((?:(?!\\$ ).*\n)*+)")
                .matcher(Files.readString(FOLDER.resolve("cases.txt")))
                .results()
                .map(each -> new TlcCase(each.group(1), each.group(2), each.group(3)))
                .toList();
    }

    /** Puts its modules and its configuration into a folder, and gives its arguments. */
    public List<String> prepare(Path folder) throws IOException {
        String module = arguments.split(" ", 2)[0];
        for (String file : List.of(module + ".tla", "Checks.tla")) {
            Files.copy(FOLDER.resolve(file), folder.resolve(file));
        }
        Files.writeString(
                folder.resolve(module + ".cfg"),
                configuration + (module.equals("Dial") ? "\nCONSTANT Hands = {a, b}\n" : "\n"));
        return Stream.of(("DIR/" + arguments).split(" ", -1))
                .map(word -> word.replace("DIR", folder.toString()))
                .toList();
    }

    @Override
    public String toString() {
        return arguments + " | " + configuration;
    }
}
