package weft.peers.documents;

import static weft.peers.documents.Block.row;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import weft.testing.Choices;

/** Expressions that parse and need mean nothing, laid out in the many ways that people lay them out. */
final class RandomLayout {
    private static final List<String> NAMES = words(
            "x y i n msgs pc Inv1 a_b x_1 who_is_on p2b Off fifo buffl in of h v0 MAX N S WFx e1a2 _t u_ 2pc Node");
    private static final List<String> LITERALS = Stream.concat(
                    words("0 1 42 1000 TRUE FALSE BOOLEAN STRING {} <<>>").stream(),
                    words("a Done a_b IF two~words 1a x-y off fl it's a,b (*) <x> [k] 50% #1 a/b ok! ? a:b").stream()
                            .map(text -> '"' + text.replace('~', ' ') + '"'))
            .toList();
    private static final List<String> USUAL = words(
            "= # /= < > <= =< >= \\in \\notin + - * .. \\cup \\cap \\ \\subseteq => <=> \\o % \\div \\X :> @@ ~>");
    private static final List<String> RARE = words("""
            \\equiv -+-> \\cdot \\subset \\supset \\supseteq \\ll \\gg \\intersect \\union \\land \\lor / ^ | || & && ++ --
            ** // ^^ |- |= -| =| <: := ::= (+) (-) \\oplus \\ominus (.) \\odot (/) \\oslash (\\X) \\otimes \\uplus \\sqcap
            \\sqcup \\star \\circ \\bigcirc \\bullet \\prec \\succ \\preceq \\succeq \\sim \\simeq \\approx \\doteq \\asymp
            \\sqsubset \\sqsupset \\sqsubseteq \\sqsupseteq \\propto ... $ $$ ?? %% ## !! \\times \\leq \\geq \\wr \\cong""");
    private static final List<String> PREFIXES = List.of(
            "~", "~ ", "\\lnot ", "-", "[]", "<>", "[]<>", "ENABLED ", "UNCHANGED ", "SUBSET ", "UNION ", "DOMAIN ");
    private static final List<String> REMARKS = List.of(
            "a note",
            "so x = 1 /\\ y' = 2",
            "/\\ msgs # {}",
            "Old == 3",
            "IF it fails THEN stop",
            "see a_b, and \"Done\"",
            "TODO",
            "1");

    private final Choices choices;

    RandomLayout(Choices choices) {
        this.choices = choices;
    }

    private static List<String> words(String text) {
        return List.of(text.strip().split("\\s+"));
    }

    String name() {
        return choices.of(NAMES);
    }

    String remark() {
        return choices.of(REMARKS);
    }

    /** One of each kind that can stand on lines of its own. */
    Block comment() {
        String wide = "(* " + "%-30s".formatted(remark()) + " *)";
        String stars = "(" + "*".repeat(wide.length() - 2) + ")";
        return Block.of(choices.of(List.of(
                "\\* " + remark(),
                "(* " + remark() + " *)",
                "\\* " + remark() + "\n\\* " + remark(),
                "(* " + remark() + "\n   " + remark() + " (* nested *) *)",
                stars + "\n" + wide + "\n" + stars)));
    }

    /** It may run on to the right, as a list or a quantifier does. */
    Block formula(int depth) {
        return choices.part(() -> switch (depth <= 0 ? 0 : choices.below(14)) {
            case 0, 1 -> relation(depth);
            case 2, 3, 4, 5, 6 -> list(depth);
            case 7 -> junction(depth);
            case 8, 9 ->
                hang(row(choices.of(List.of("\\A ", "\\E ", "CHOOSE ")), bound(), blank(), ":"), formula(depth - 1));
            case 10 -> conditional(depth);
            case 11 -> let(depth);
            case 12 -> cases(depth);
            default -> list(depth - 1).above(0, row(choices.of(List.of("=> ", "<=> ")), list(depth - 1)));
        });
    }

    /** A body beside its head, or on the next line. */
    Block hang(Block head, Block body) {
        if (head.width() + body.width() < 70 && !choices.oneIn(3)) {
            return row(head, choices.oneIn(5) ? "  " : " ", body);
        }
        Block above = choices.oneIn(6) ? head.above(2, comment()) : remarked(head);
        return above.above(1 + choices.below(5), body);
    }

    /** Nothing may follow it on its last line. */
    private Block remarked(Block code) {
        return choices.oneIn(7) ? row(code, choices.oneIn(2) ? "  \\* " + remark() : " (* " + remark() + " *)") : code;
    }

    private Block list(int depth) {
        String bullet = choices.of(List.of("/\\", "\\/"));
        List<Block> items = new ArrayList<>();
        for (int left = depth == 1 && choices.oneIn(25) ? 30 : 1 + choices.below(3); left >= 0; left--) {
            String gap = choices.oneIn(30) ? " (* so *) " : choices.oneIn(10) ? "  " : " ";
            Block item = row(bullet, gap, formula(depth - 1 - choices.below(2)));
            items.add(left > 0 ? remarked(item) : item);
            if (left > 0 && choices.oneIn(10)) {
                items.add(choices.oneIn(3) ? Block.of("") : row(" ".repeat(choices.below(4)), comment()));
            }
        }
        return Block.column(items);
    }

    /** Infix, with the operator at the start or at the end of a line. */
    private Block junction(int depth) {
        String sign = choices.of(List.of("/\\", "\\/"));
        Block all = relation(depth - 1);
        for (int left = choices.below(3); left >= 0; left--) {
            Block next = choices.oneIn(4) ? row("(", formula(depth - 1), ")") : relation(depth - 1);
            all = joined(all, sign, next);
        }
        return all;
    }

    private Block joined(Block left, String sign, Block right) {
        return switch (left.width() + right.width() > 50 ? 1 + choices.below(2) : Math.max(0, choices.below(10) - 7)) {
            case 0 -> row(left, " ", sign, " ", right);
            case 1 -> left.above(choices.below(6), row(sign, " ", right));
            default -> row(left, " ", sign).above(choices.below(6), right);
        };
    }

    private Block conditional(int depth) {
        Block test = row("IF ", formula(depth - 2));
        Block then = hang(Block.of("THEN"), formula(depth - 1));
        Block otherwise = hang(Block.of("ELSE"), formula(depth - 1));
        return test.lines().size() == 1 && choices.oneIn(2)
                ? row(test, " ", then.above(0, otherwise))
                : test.above(choices.below(4), then.above(0, otherwise));
    }

    private Block let(int depth) {
        List<Block> local = Stream.generate(() -> definition(name(), depth - 1))
                .limit(1 + choices.below(2))
                .toList();
        return row("LET ", Block.column(local))
                .above(choices.below(2), hang(Block.of(choices.of(List.of("IN", "IN "))), formula(depth - 1)));
    }

    private Block cases(int depth) {
        Block all = row("CASE ", relation(0), " -> ", relation(depth - 1));
        int indent = choices.below(6);
        all = all.above(indent, row("[] ", relation(0), " -> ", choices.oneIn(2) ? list(depth - 1) : relation(0)));
        return choices.oneIn(2) ? all.above(indent, row("[] OTHER -> ", relation(0))) : all;
    }

    Block definition(String name, int depth) {
        String head = name + choices.of(List.of("", "", "(p)", "(p, q_1)", "(F(_, _), p)", "[k \\in S]"));
        return hang(row(head, choices.oneIn(5) ? "  ==" : " =="), formula(depth));
    }

    private Block relation(int depth) {
        return choices.part(() -> switch (choices.below(8)) {
            case 0 -> term(depth);
            case 1 -> row(choices.of(PREFIXES), term(depth));
            case 2 -> row(name(), "' = ", term(depth));
            case 3 -> joined(term(depth), choices.of(RARE), term(depth - 1));
            case 4 -> row(term(0), choices.of(List.of("=", "+", "-", "..", "#", "<", "*")), name());
            default -> joined(term(depth - 1), choices.of(USUAL), term(depth));
        });
    }

    /** It is closed on both sides. */
    private Block term(int depth) {
        Supplier<Block> inner = () -> choices.oneIn(4) ? formula(depth - 1) : relation(depth - 1);
        return choices.part(() -> switch (choices.below(depth <= 0 ? 6 : 20)) {
            case 0, 1, 2 -> Block.of(name());
            case 3, 4 -> Block.of(choices.of(LITERALS));
            case 5 ->
                row(name(), choices.of(List.of("'", ".f", "[i]", "[i]'", "'[1].a_b", "!Op", "(1)!Op(x)", "^+", "^2")));
            case 6, 7 -> row("(", blank(), inner.get(), blank(), ")");
            case 8 -> row("{", several(inner), "}");
            case 9 -> row("<<", blank(), several(inner), " >>");
            case 10 -> row(name(), "(", several(inner), ")");
            case 11 -> row(name(), "[", several(inner), "]");
            case 12 -> row("[", several(() -> row(name(), " |-> ", inner.get())), "]");
            case 13 -> row(hang(row("[", bound(), " |->"), inner.get()), "]");
            case 14 -> row(hang(row("{", bound(), " :"), inner.get()), "}");
            case 15 ->
                row(
                        "[",
                        name(),
                        " EXCEPT ",
                        several(() -> row(path(), " = ", choices.oneIn(3) ? "@ + 1" : inner.get())),
                        "]");
            case 16 -> choices.oneIn(2) ? row("[", term(0), " -> ", term(0), "]") : row("[a : ", term(0), ", b : S]");
            case 17 -> choices.oneIn(2) ? row("[][", name(), "]_", subscript()) : row("<<", name(), ">>_", subscript());
            case 18 -> row(choices.of(List.of("WF_", "SF_")), subscript(), "(", inner.get(), ")");
            default -> row("Fold(LAMBDA a, b : ", relation(0), ", {f[k] : k \\in S})");
        });
    }

    private String path() {
        return choices.of(List.of("![i]", "!.f", "![i][j].a_b", "![i, 2]"));
    }

    private String subscript() {
        return choices.of(List.of("vars", "v1", "all_vars", "<<x, y>>"));
    }

    private Block several(Supplier<Block> item) {
        Block all = item.get();
        for (int left = choices.below(3); left > 0; left--) {
            Block next = item.get();
            boolean fits = all.lines().size() == 1 && all.width() + next.width() < 40;
            all = fits ? row(all, ",", blank(), next) : remarked(row(all, ",")).above(0, next);
        }
        return all;
    }

    private String bound() {
        return choices.of(List.of("k", "k2", "<<a, b>>")) + " \\in " + choices.of(List.of("S", "1..N", "DOMAIN f"));
    }

    private String blank() {
        return choices.oneIn(2) ? " " : "";
    }
}
