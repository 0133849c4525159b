package weft.recover.tla.pasted;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import weft.lang.pluscal.ReferenceAlgorithm;
import weft.recover.Recovery;
import weft.recover.tla.pasted.nesting.Passage;
import weft.recover.tla.pasted.repair.Brackets;
import weft.recover.tla.pasted.repair.CutStatements;
import weft.recover.tla.pasted.repair.Repair;
import weft.recover.tla.pasted.row.PastedRows;
import weft.recover.tla.pasted.row.Row;
import weft.recover.tla.pasted.row.Token;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Source;

/** Makes a module of a transcript: nests its lists, holds its algorithm against its translation, and writes it out. */
final class Assembly {
    private static final Set<String> STARTS_STATEMENT =
            Token.words("if while with either await when skip goto call return print assert");

    private final Source source;
    private final List<Row> rows;
    private final List<Token> algorithm = new ArrayList<>();
    private final List<List<Token>> units = new ArrayList<>();
    private final PastedRows text;

    private Assembly(Source source, PastedRows text) {
        this.source = source;
        this.text = text;
        this.rows = text.rows();
        int openLets = 0;
        for (Row row : rows) {
            if (row.isInAlgorithm) {
                algorithm.addAll(row.tokens);
            } else if (!row.tokens.isEmpty()) {
                if (units.isEmpty() || (row.startsUnit() && openLets <= 0 && !continuesClaim(row))) {
                    units.add(new ArrayList<>());
                    openLets = 0;
                }
                units.get(units.size() - 1).addAll(row.tokens);
                openLets += Token.surplus(row.tokens, "LET", "IN");
            }
        }
    }

    /** An ASSUME may be a part of a theorem. */
    private boolean continuesClaim(Row row) {
        List<Token> unit = units.get(units.size() - 1);
        return row.has(0, "ASSUME") && !unit.get(unit.size() - 1).endsOperand();
    }

    /** The name is the module's, should its header be lost. */
    static Recovery of(Source source, String name, PastedRows text) {
        Assembly assembly = new Assembly(source, text);
        if (assembly.algorithm.isEmpty() && assembly.units.stream().noneMatch(unit -> Token.has(unit, "=="))) {
            throw Recovery.onlyProse(source);
        }
        Restoration restoration = assembly.closestRestoration();
        String module = text.names().isEmpty() ? name : text.names().get(0);
        return new Recovery(assembly.write(module, restoration), assembly.warnings(text.comments(), restoration));
    }

    private Restoration restoration(@Nullable Repair repair) {
        ReferenceAlgorithm reference = repair == null ? null : reference(repair).orElse(null);
        Restoration restoration = new Restoration(reference, text, units);
        if (repair != null) {
            restoration.addAlgorithm(new Repair(withSemicolons(repair.tokens()), repair.edits()));
        }
        units.forEach(restoration::add);
        return restoration;
    }

    private Optional<ReferenceAlgorithm> reference(Repair repair) {
        boolean hasPc =
                units.stream().anyMatch(unit -> unit.get(0).text.startsWith("VARIABLE") && Token.has(unit, "pc"));
        return Recovery.unlessRefused(
                () -> Passage.rough(repair.tokens()).algorithm().translated(hasPc));
    }

    /** Of the ways to repair the algorithm, the one counts that comes closest to the translation. */
    private Restoration closestRestoration() {
        if (algorithm.isEmpty() || text.isWhole()) {
            return restoration(algorithm.isEmpty() ? null : Repair.none(algorithm));
        }
        List<Repair> completed = CutStatements.completions(algorithm, units).stream()
                .flatMap(way -> Brackets.of(way).stream())
                .toList();
        List<Repair> repairs = completed.isEmpty() ? Brackets.of(Repair.none(algorithm)) : completed;
        if (repairs.size() <= 1) {
            return restoration(repairs.isEmpty() ? Repair.none(algorithm) : repairs.get(0));
        }
        List<Repair> valid =
                repairs.stream().filter(repair -> reference(repair).isPresent()).toList();
        List<Repair> tried = valid.isEmpty() ? repairs : valid;
        if (units.stream().noneMatch(unit -> unit.get(0).is("Next"))) {
            requireOne(tried);
        }
        Map<Repair, Restoration> results = new LinkedHashMap<>();
        List<Refusal> refusals = new ArrayList<>();
        for (Repair repair : tried) {
            try {
                results.put(repair, restoration(repair));
            } catch (Refusal refusal) {
                refusals.add(refusal);
            }
        }
        int least =
                results.values().stream().mapToInt(each -> each.distance).min().orElseThrow(() -> refusals.get(0));
        results.values().removeIf(each -> each.distance > least);
        Map<List<String>, Repair> translations = new LinkedHashMap<>();
        List<Row> outside = rows.stream().filter(row -> !row.isInAlgorithm).toList();
        results.forEach((repair, result) -> translations.putIfAbsent(
                outside.stream().map(row -> result.lines.getOrDefault(row, "")).toList(), repair));
        List<Repair> rivals = List.copyOf(translations.values());
        requireOne(rivals);
        return Objects.requireNonNull(results.get(rivals.get(0)));
    }

    private static void requireOne(List<Repair> rivals) {
        if (rivals.size() > 1) {
            throw Restoration.ambiguity(
                    Passage.rough(rivals.get(0).tokens()),
                    Passage.rough(rivals.get(1).tokens()));
        }
    }

    /** The standard translator wants a semicolon between a closing brace and the next statement. */
    private static List<Token> withSemicolons(List<Token> tokens) {
        List<Token> all = new ArrayList<>();
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            if (i > 0
                    && tokens.get(i - 1).is("}")
                    && (STARTS_STATEMENT.contains(token.text) || (token.isName() && !token.row.definesAt(0)))) {
                all.add(tokens.get(i - 1).beside(";", false));
            }
            all.add(token);
        }
        return all;
    }

    private Source write(String module, Restoration restoration) {
        List<String> lines = new ArrayList<>(List.of("---- MODULE " + module + " ----"));
        IntArrayList numbers = IntArrayList.newListWith(1);
        BiConsumer<String, Row> add = (line, row) -> {
            lines.add(line);
            numbers.add(row.number);
        };
        List<Row> inAlgorithm = rows.stream().filter(row -> row.isInAlgorithm).toList();
        Set<Row> definitions = units.stream()
                .filter(unit -> unit.size() > 1 && unit.get(0).isName())
                .map(unit -> unit.get(0).row)
                .collect(Collectors.toSet());
        for (Row row : rows) {
            String code = restoration.lines.getOrDefault(row, "");
            boolean opens = !inAlgorithm.isEmpty() && row.equals(inAlgorithm.get(0));
            if (opens || (!row.isInAlgorithm && definitions.contains(row))) {
                add.accept(opens ? "(*" : "", row);
            }
            String comment = row.comment
                    .replaceFirst("^(BEGIN TRANSLATION).*", "$1")
                    .replaceAll("-+(?=(?:fair )?algorithm\\b)", "")
                    .replace("(*", "( *")
                    .replace("*)", "* )");
            add.accept(comment.isEmpty() ? code : (code.isEmpty() ? "" : code + "  ") + "\\* " + comment, row);
            if (!inAlgorithm.isEmpty() && row.equals(inAlgorithm.get(inAlgorithm.size() - 1))) {
                add.accept("*)", row);
            }
        }
        add.accept("====", rows.get(rows.size() - 1));
        return new Source(source.name(), String.join("\n", lines) + "\n", numbers.toArray());
    }

    private List<Problem> warnings(BitSet prose, Restoration restoration) {
        Problem summary = Problem.warning("weft reads " + source.name() + " as a typeset module");
        if (!prose.isEmpty()) {
            summary = summary.note("comments have lost their marks on " + Recovery.lines(prose));
        }
        if (!restoration.nested.isEmpty()) {
            summary = summary.note("the list of /\\ or \\/ that a line continues was inferred for "
                    + Recovery.lines(restoration.nested));
        }
        List<Problem> warnings = new ArrayList<>(List.of(summary));
        restoration.edits.stream()
                .sorted(Comparator.comparingInt(edit -> edit.row().number))
                .forEach(edit -> warnings.add(Problem.warning(edit.row().line, "weft " + edit.phrase())));
        return warnings;
    }
}
