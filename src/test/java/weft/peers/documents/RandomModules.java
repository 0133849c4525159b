package weft.peers.documents;

import static weft.peers.documents.Block.row;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import weft.lang.tla.parse.Parsing;
import weft.recover.Recovery;
import weft.source.Source;
import weft.testing.Choices;
import weft.testing.SyntaxTrees;

/** Modules of every kind of unit. They parse, and are for typesetting only: their names are not declared. */
final class RandomModules {
    /** In characters. People overrun the margin, but seldom the paper. */
    private static final int WIDEST = 88;

    private final Choices choices;
    private final RandomLayout layout;

    private RandomModules(Choices choices) {
        this.choices = choices;
        this.layout = new RandomLayout(choices);
    }

    static String module(long seed, int units) {
        return enclosed(parts(seed, units, (random, i) -> random.unit("Def" + i), RandomModules::enclosed));
    }

    /** One whose statements hold ragged formulas, in the syntax with braces if the seed is even. */
    static String algorithm(long seed, int statements) {
        boolean hasBraces = seed % 2 == 0;
        UnaryOperator<String> module = body -> enclosed(
                hasBraces
                        ? "(* --algorithm A { {\n" + body + "} } *)\n"
                        : "(* --algorithm A begin\n" + body + "end algorithm *)\n");
        return module.apply(parts(seed, statements, (random, i) -> random.statement("l" + i, hasBraces), module));
    }

    private static String parts(
            long seed, int count, BiFunction<RandomModules, Integer, Block> maker, UnaryOperator<String> module) {
        SplittableRandom seeds = new SplittableRandom(seed);
        return IntStream.range(0, count)
                .mapToObj(i -> seeds.longs()
                        .mapToObj(own -> maker.apply(new RandomModules(new Choices(own)), i))
                        .filter(part -> part.width() <= WIDEST && parses(module.apply(part.text())))
                        .findFirst()
                        .orElseThrow()
                        .text())
                .collect(Collectors.joining());
    }

    static String enclosed(String body) {
        return "---------- MODULE Random ----------\nEXTENDS Naturals, TLC\n" + body + "==========\n";
    }

    /** A ragged line may fall where a list cannot end. */
    private static boolean parses(String text) {
        Source source = new Source("Random.tla", text);
        return Recovery.unlessRefused(
                        () -> Parsing.module(source, token -> true).departures().isEmpty()
                                && SyntaxTrees.ofAlgorithms(source, source).isEmpty())
                .orElse(false);
    }

    private Block statement(String label, boolean hasBraces) {
        Block statement =
                switch (choices.below(4)) {
                    case 0 -> row("await ", layout.formula(2));
                    case 1 ->
                        row(layout.name(), " := ", layout.formula(1)).above(0, row("|| y := ", layout.formula(0)));
                    case 2 ->
                        hasBraces
                                ? row("if (", layout.formula(2), ") { skip }")
                                        .above(0, row("else await ", layout.formula(1)))
                                : row("if ", layout.formula(2), " then skip")
                                        .above(0, row("elsif ", layout.formula(1)))
                                        .above(0, row("then skip end if"));
                    default ->
                        row("either await ", layout.formula(1))
                                .above(0, row("or     assert ", layout.formula(1), hasBraces ? "" : " end either"));
                };
        return row(
                "  ", choices.oneIn(2) ? label + choices.of(List.of(": ", ":+ ", ":- ", " : ")) : "", statement, ";");
    }

    private Block unit(String name) {
        Block unit =
                switch (choices.below(16)) {
                    case 0 -> declaration();
                    case 1 ->
                        layout.hang(
                                row(choices.of(List.of("ASSUME", "AXIOM", "ASSUME " + name + " =="))),
                                layout.formula(2));
                    case 2 ->
                        row(
                                choices.of(List.of("", "LOCAL ", name + " == ", name + "(p) == ")),
                                "INSTANCE Other_1 WITH ",
                                row("a <- ", layout.formula(0), ",").above(0, row("b <- ", layout.formula(1))));
                    case 3 ->
                        row(choices.of(List.of("THEOREM ", "LEMMA " + name + " == ")), claim())
                                .above(0, proof(1));
                    case 4 ->
                        row("RECURSIVE ", name, "(_, _)")
                                .above(0, layout.hang(row(name, "(a, b) =="), layout.formula(2)));
                    case 5 ->
                        layout.hang(
                                row(choices.of(List.of("a ++ b", "a \\prec b", "a^+", "LOCAL " + name)), " =="),
                                layout.formula(1));
                    default -> layout.definition(name, 1 + choices.below(3));
                };
        return switch (choices.below(8)) {
            case 0, 1 -> unit;
            case 2 -> Block.of("-".repeat(4 + choices.below(60))).above(0, unit);
            case 3, 4 -> Block.of("").above(0, layout.comment()).above(0, unit);
            default -> Block.of("").above(choices.oneIn(8) ? 2 : 0, unit);
        };
    }

    private Block declaration() {
        return layout.hang(
                Block.of(choices.of(List.of("CONSTANT", "CONSTANTS", "VARIABLE", "VARIABLES"))),
                row(layout.name(), ", ", layout.name(), ",   \\* ", layout.remark())
                        .above(0, row(layout.name())));
    }

    private Block claim() {
        return choices.oneIn(3)
                ? row("ASSUME NEW k \\in S, ", layout.formula(1)).above(0, row("PROVE  ", layout.formula(1)))
                : layout.formula(1);
    }

    private Block proof(int level) {
        if (level > 2 || !choices.oneIn(level + 1)) {
            String step = level > 1 ? "<" + (level - 1) + ">1, " : "";
            return Block.of(
                    choices.of(List.of("OBVIOUS", "PROOF OMITTED", "BY " + step + "Inv1 DEF Next, a_b", "BY DEFS x")));
        }
        List<Block> steps = new ArrayList<>();
        for (int i = 1, count = 2 + choices.below(3); i <= count; i++) {
            String number = "<" + level + ">" + choices.of(List.of(i + ". ", i + " ", " ", ". ", i + "a. "));
            Block step =
                    switch (i == count ? 0 : 1 + choices.below(5)) {
                        case 0 -> Block.of("QED");
                        case 1 -> row("CASE ", layout.formula(1));
                        case 2 -> row("SUFFICES ", claim());
                        case 3 -> row("PICK k \\in S : ", layout.formula(1));
                        default -> claim();
                    };
            steps.add(row(number, step).above(2, proof(level + 1)));
        }
        return Block.column(steps);
    }
}
