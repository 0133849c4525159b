package weft.source;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The files that make up a model. It keeps their texts, which identify the model and are all that another machine needs. */
public final class Inputs {
    private final Map<String, String> texts = new LinkedHashMap<>();
    private final boolean readsDisk;

    /** Reads from disk. */
    public Inputs() {
        readsDisk = true;
    }

    /** Has only these texts, by the names of their files. */
    public Inputs(Map<String, String> given) {
        texts.putAll(given);
        readsDisk = false;
    }

    public boolean hasText(Path file) {
        return texts.containsKey(file.toString());
    }

    public Source read(Path file) {
        Source source = readsDisk
                ? Source.read(file)
                : new Source(file.toString(), Objects.requireNonNull(texts.get(file.toString())));
        texts.put(file.toString(), source.text());
        return source;
    }

    /** Reads the file of a name from the first folder that has it. Its ending may be in capitals. */
    public Optional<Source> find(List<Path> folders, String stem, String ending) {
        return folders.stream()
                .flatMap(folder ->
                        Stream.of(ending, ending.toUpperCase(Locale.ROOT)).map(each -> folder.resolve(stem + each)))
                .filter(file -> readsDisk ? Files.isRegularFile(file) : hasText(file))
                .findFirst()
                .map(this::read);
    }

    /** In the order in which they were first read. */
    public Map<String, String> texts() {
        return new LinkedHashMap<>(texts);
    }
}
