package weft.lang.ivy;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import weft.lang.ivy.IvyParser.DeclarationContext;
import weft.source.Library;
import weft.source.Problem;
import weft.source.Source;

/** Finds and parses the files that a model includes, each once. */
final class Includes {
    private static final String OWN = "order";

    private final Library library;
    private final Set<String> done = new HashSet<>();

    Includes(Library library) {
        this.library = library;
    }

    /** Empty for a file that has been included before. */
    List<DeclarationContext> read(Token name) {
        if (!done.add(name.getText())) {
            return List.of();
        }
        return Parsing.file(find(name)).declaration();
    }

    private Source find(Token name) {
        String file = name.getText() + ".ivy";
        Optional<Source> found = library.find(name.getText(), ".ivy");
        if (found.isPresent()) {
            return found.get();
        }
        if (name.getText().equals(OWN)) {
            return Source.resource(Includes.class, file, "weft's " + file);
        }
        throw Problem.error(Parsing.span(name), "cannot find " + file)
                .note("weft has only " + OWN + ".ivy; put the file beside the model, or name its folder with --library")
                .refusal();
    }
}
