package weft.recover.tla;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import weft.io.Library;
import weft.lang.tla.parse.Parsing;
import weft.recover.Recovery;
import weft.recover.tla.pasted.PastedText;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Source;
import weft.source.Span;

/** Chooses the repair for a text. A file that is a module as it stands is left alone, typos and all. */
public final class TlaRecovery {
    private static final Pattern HEADER = Pattern.compile("(?<!-)----++\\s*+MODULE\\s++(\\w++)");
    private static final Pattern LATEX = Pattern.compile("\\\\(?:triangleq|wedge|mapsto|text\\{|stackrel)");
    private static final Pattern MARKS = Pattern.compile(LATEX.pattern() + "|```|\\*\\*\\w+\\*\\*|[≜∆Δ∧∨∈]");

    /** A list at the very margin has lost its indentation, although it may still parse. */
    private static final Pattern FLAT_LIST = Pattern.compile("(?m)^(?:/\\\\|\\\\/|[∧∨])");

    private final Source source;
    private final String name;
    private final List<String> lines;

    private TlaRecovery(Source source, String name) {
        this.source = source;
        this.name = Recovery.moduleName(name);
        this.lines = source.text().lines().toList();
    }

    /** The name is the module's, should its header be lost. */
    public static Recovery repair(Source source, String name, Library library) {
        TlaRecovery text = new TlaRecovery(source, name);
        return text.isTypeset() ? text.asItIsOrRestored(library) : Recovery.none(source);
    }

    private Recovery asItIsOrRestored(Library library) {
        Problem warning = Problem.warning(source.name() + " has no header, so weft reads it as the module " + name);
        return asModule(lines)
                .map(module -> new Recovery(module, List.of(warning)))
                .orElseGet(() -> PastedText.restore(source, name, library));
    }

    /** Empty unless these lines, which stand for the source's, are a module's body as they are. */
    private Optional<Source> asModule(List<String> body) {
        String text = String.join("\n", body);
        String end = text.lines().anyMatch(line -> line.strip().startsWith("====")) ? "\n" : "\n====\n";
        return Optional.of(Recovery.headed(source, "---- MODULE " + name + " ----", body, end))
                .filter(module -> !text.isBlank() && !FLAT_LIST.matcher(text).find())
                .filter(module -> Recovery.unlessRefused(() -> hasUnits(module)).orElse(false));
    }

    private static boolean hasUnits(Source module) {
        return !Parsing.module(module, token -> true).units().isEmpty();
    }

    private boolean isTypeset() {
        String text = source.text();
        if (!HEADER.matcher(text).find()) {
            return MARKS.matcher(text).find()
                    || !(source.name().toLowerCase(Locale.ROOT).endsWith(".tla") || text.contains("===="));
        }
        try {
            return LATEX.matcher(text).find() && !hasUnits(source);
        } catch (Refusal refusal) {
            Span place = refusal.problems().get(0).span();
            return place != null && LATEX.matcher(place.lineText()).find();
        }
    }
}
