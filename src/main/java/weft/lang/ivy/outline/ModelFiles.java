package weft.lang.ivy.outline;

import static weft.lang.Tokens.span;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.Token;
import weft.io.Library;
import weft.lang.ivy.outline.IvyParser.FileContext;
import weft.source.Problem;
import weft.source.Source;

/** A model and what it includes. Each file is parsed once, so that a claim has one span in all outlines of the model. */
final class ModelFiles {
    private static final Pattern INCLUDE = Pattern.compile("\\b(?:include|using)\\s+(\\w+)");

    final Source source;
    final Version version;
    final FileContext model;

    private final Library library;
    private final Map<String, FileContext> included = new HashMap<>();

    ModelFiles(Source source, Library library) {
        this.source = source;
        this.library = library;
        this.version = Parsing.version(source);
        this.model = Parsing.file(source, version);
    }

    FileContext included(Token name) {
        return included.computeIfAbsent(
                name.getText(),
                word -> library.find(word, ".ivy")
                        .map(found -> Parsing.file(found, version))
                        .or(() -> BundledFile.find(word + ".ivy", version, this::uses)
                                .map(found -> Parsing.file(found, Version.V1_8)))
                        .orElseThrow(() -> Problem.error(span(name), "cannot find " + word + ".ivy")
                                .note("put the file beside the model, or name its folder with --library")
                                .refusal()));
    }

    /** Whether the word occurs outside comments, in the model or in any of the user's files that it may include. */
    boolean uses(String word) {
        Set<String> names = new HashSet<>();
        for (Deque<Source> waiting = new ArrayDeque<>(List.of(source)); !waiting.isEmpty(); ) {
            String text = waiting.pop().text().replaceAll("#.*", "");
            if (text.contains(word)) {
                return true;
            }
            INCLUDE.matcher(text)
                    .results()
                    .map(each -> each.group(1))
                    .filter(names::add)
                    .forEach(name -> library.find(name, ".ivy").ifPresent(waiting::add));
        }
        return false;
    }
}
