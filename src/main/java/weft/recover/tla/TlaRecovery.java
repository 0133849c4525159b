package weft.recover.tla;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import weft.lang.tla.parse.Parsing;
import weft.recover.Recovery;
import weft.recover.document.CodeBlock;
import weft.recover.tla.pasted.Typeset;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Source;
import weft.source.Span;

/**
 * Chooses the repair for a text. A file that is a module as it stands is left alone, typos and all. So is a module that a
 * document has in its code blocks, and then all else is prose.
 */
public final class TlaRecovery {
    private static final Set<String> LANGUAGES = Set.of("", "tla", "tla+", "tlaplus", "pluscal", "pcal");
    private static final Pattern HEADER = Pattern.compile("(?<!-)----++\\s*+MODULE\\s++(\\w++)");
    private static final Pattern END = Pattern.compile("(?m)^\\h*+====");
    private static final Pattern DEFINITION = Pattern.compile("[\\w)\\]*$]\\h*+(?:==(?!=)|[≜∆Δ]|\\\\triangleq)");
    private static final Pattern QUOTED = Pattern.compile("`[^`]++`|<code>.{0,200}?</code>");
    private static final Pattern LATEX = Pattern.compile("\\\\(?:triangleq|wedge|mapsto|text\\{|stackrel)");
    private static final Pattern MARKS = Pattern.compile(LATEX.pattern() + "|```|\\*\\*\\w+\\*\\*|[≜∆Δ∧∨∈]");

    /** A list at the very margin has lost its indentation, although it may still parse. */
    private static final Pattern FLAT_LIST = Pattern.compile("(?m)^(?:/\\\\|\\\\/|[∧∨])");

    private final Source source;
    private final String name;
    private final List<String> lines;
    private final List<CodeBlock> blocks;

    private TlaRecovery(Source source, String name) {
        this.source = source;
        this.name = name.replaceAll("\\W", "_").replaceFirst("^(?=[\\d_]*$)", "M");
        this.lines = source.text().lines().toList();
        this.blocks = CodeBlock.in(lines);
    }

    /** The name is the module's, should its header be lost. */
    public static Recovery repair(Source source, String name) {
        TlaRecovery text = new TlaRecovery(source, name);
        return text.listing().orElseGet(() -> text.isTypeset() ? text.asItIsOrRestored() : Recovery.none(source));
    }

    /** Empty unless the module is in code blocks, and in nothing else. */
    private Optional<Recovery> listing() {
        if (blocks.isEmpty() || HEADER.matcher(prose()).find()) {
            return Optional.empty();
        }
        List<CodeBlock> headed = blocks.stream()
                .filter(block -> HEADER.matcher(block.text()).find())
                .toList();
        if (!headed.isEmpty()) {
            return Optional.of(fromHeaderToEnd(headed));
        }
        List<CodeBlock> taken = blocks.stream()
                .filter(block -> LANGUAGES.contains(block.language()))
                .toList();
        return taken.isEmpty() || DEFINITION.matcher(prose()).find()
                ? Optional.empty()
                : asModule(CodeBlock.alone(taken, lines.size())).map(module -> listed(module, taken));
    }

    private String prose() {
        List<String> rest = new ArrayList<>(lines);
        CodeBlock.numbers(blocks).stream().forEach(number -> rest.set(number - 1, ""));
        return QUOTED.matcher(String.join("\n", rest)).replaceAll("");
    }

    private Recovery fromHeaderToEnd(List<CodeBlock> headed) {
        if (headed.size() > 1) {
            Stream<MatchResult> headers = headed.stream()
                    .flatMap(block -> HEADER.matcher(block.text()).results());
            throw Recovery.severalModules(
                    source, headers.map(header -> header.group(1)).toList());
        }
        List<CodeBlock> taken = new ArrayList<>(headed);
        for (CodeBlock block : blocks.subList(blocks.indexOf(headed.get(0)) + 1, blocks.size())) {
            if (LANGUAGES.contains(block.language())
                    && !END.matcher(taken.get(taken.size() - 1).text()).find()) {
                taken.add(block);
            }
        }
        return listed(new Source(source.name(), String.join("\n", CodeBlock.alone(taken, lines.size())) + "\n"), taken);
    }

    private Recovery listed(Source module, List<CodeBlock> taken) {
        Problem summary = Problem.warning("weft reads the module in " + source.name() + " from the code on "
                + Recovery.lines(CodeBlock.numbers(taken)));
        BitSet others = CodeBlock.numbers(blocks);
        others.andNot(CodeBlock.numbers(taken));
        String note = "the code on " + Recovery.lines(others) + " is no part of it";
        return new Recovery(module, List.of(others.isEmpty() ? summary : summary.note(note)));
    }

    private Recovery asItIsOrRestored() {
        Problem warning = Problem.warning(source.name() + " has no header, so weft reads it as the module " + name);
        return asModule(lines)
                .map(module -> new Recovery(module, List.of(warning)))
                .orElseGet(() -> Typeset.restore(source, name));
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
