package weft.lang.tla;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import weft.lang.tla.Node.Name;
import weft.source.Library;
import weft.source.Problem;
import weft.source.Source;

/** Finds and parses the modules that a specification names, each once. */
final class ModuleFiles {
    static final String LIBRARY = "WeftLibrary";

    private final Library library;
    private final Function<Source, Unit.Module> reader;
    private final Map<String, Unit.Module> parsed = new HashMap<>();
    private final List<String> words = new ArrayList<>();

    ModuleFiles(Library library, Function<Source, Unit.Module> reader) {
        this.library = library;
        this.reader = reader;
    }

    Unit.Module read(Source source) {
        Unit.Module module = reader.apply(source);
        parsed.put(module.name().text(), module);
        words.addAll(module.words());
        return module;
    }

    /** The names and strings of all modules so far, in the order in which they were read. */
    List<String> words() {
        return words;
    }

    Unit.@Nullable Module known(String name) {
        return parsed.get(name);
    }

    /** What a built-in module defines, or null if the module is to be read with {@link #find}. */
    @Nullable
    Map<String, Binding> standard(Name name) {
        return Standard.module(name.text());
    }

    Unit.Module find(Name name) {
        Unit.Module module = parsed.get(name.text());
        if (module != null) {
            return module;
        }
        if (name.text().equals(LIBRARY)) {
            return read(Source.resource(ModuleFiles.class, LIBRARY + ".tla", "weft's library"));
        }
        module = read(library.find(name.text(), ".tla")
                .orElseThrow(() -> Problem.error(name.span(), "cannot find the module " + name.text())
                        .note("put " + name.text() + ".tla beside the model, or name its folder with --library")
                        .refusal()));
        if (!module.name().text().equals(name.text())) {
            throw Problem.error(module.name().span(), "this file should hold the module " + name.text())
                    .refusal();
        }
        return module;
    }
}
