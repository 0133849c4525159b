package weft.recover.tla.pasted.extracted;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import weft.lang.tla.library.ModuleFiles;
import weft.recover.Recovery;
import weft.recover.tla.pasted.row.Indents;
import weft.recover.tla.pasted.row.PastedRows;
import weft.recover.tla.pasted.row.Row;
import weft.recover.tla.pasted.row.Token;
import weft.source.Refusal;
import weft.source.Source;
import weft.source.Words;

/** The text of a PDF of the TLA+ typesetter, as {@code pdftotext}, PDFBox, PDFium or pdf.js gives it. */
public final class ExtractedText {
    private static final Pattern SIGNS = Pattern.compile(
            "(?m)^[\\h\\f∆Δ]*[∆Δ]\\h*$|[∆Δ]\\R?=|^[\\h\\f\\d]*(?:extends|variables?|constants?) +\\w+ *(?:,|$)");
    private static final Pattern MARKUP = Pattern.compile("\\\\(?:triangleq|wedge|text\\{|stackrel)|```");
    private static final Pattern UPPER_CASE_UNIT = Pattern.compile("(?m)^\\W*(?:EXTENDS|VARIABLES?)\\b");

    /** Each word is held against every name so far. */
    private static final int MOST_LINES = 3_000;

    private final Source source;
    private final TextLines lines;
    private final Imports imports;
    private final CodeSearch readings;

    public ExtractedText(Source source, ModuleFiles modules) {
        this.source = source;
        this.lines = new TextLines(source);
        if (lines.all.isEmpty()) {
            throw Recovery.onlyProse(source);
        } else if (lines.all.size() > MOST_LINES) {
            throw new Refusal(
                    source.wholeLine(lines.all.get(MOST_LINES).number()),
                    "this text has more than " + Words.count(MOST_LINES, "line")
                            + ", the most that weft reads of a typeset module");
        }
        this.imports = new Imports(modules, source.wholeLine(1));
        this.readings = new CodeSearch(source, lines, imports);
    }

    /** Whether a text has the losses of an extractor, and not the markup of a converter. */
    public static boolean is(String text) {
        boolean hasTriangle = text.contains("∆") || text.contains("Δ");
        return SIGNS.matcher(text).find()
                && !MARKUP.matcher(text).find()
                && (hasTriangle || !UPPER_CASE_UNIT.matcher(text).find());
    }

    /** Whether the algorithm can be left as a comment, should it be unreadable. */
    public boolean hasTranslation() {
        return readings.hasTranslation();
    }

    /** Throws a refusal unless it has just one reading. */
    public PastedRows read(boolean skipsAlgorithm) {
        if (lines.names.size() > 1) {
            throw Recovery.severalModules(source, lines.names);
        }
        List<Row> rows = new ArrayList<>();
        BitSet comments = new BitSet();
        boolean isInAlgorithm = false;
        List<CodeSearch.Parted> reading = readings.only(skipsAlgorithm);
        Doubts.check(source, reading, imports);
        for (CodeSearch.Parted parted : reading) {
            Row row = row(parted);
            rows.add(row);
            comments.set(row.number, !row.comment.isEmpty());
            isInAlgorithm |= row.has(0, "--");
            row.isInAlgorithm = isInAlgorithm;
            isInAlgorithm &= !parted.endsUnit();
        }
        return new PastedRows(lines.names, rows, comments, lines.isIndented ? Indents.KEPT : Indents.LOST, true);
    }

    private Row row(CodeSearch.Parted parted) {
        Line line = parted.line();
        String comment = line.text().substring(parted.comment()).strip().replaceFirst("^\\\\\\* *", "");
        Row row = new Row(
                source.wholeLine(line.number()),
                line.number(),
                line.page(),
                line.text(),
                comment.replaceAll("\\p{Cntrl}", " "));
        for (Prefixes.Placed placed : parted.code()) {
            boolean isSpaced = line.text().startsWith(" ", placed.column() - 1);
            row.startsDefinition |= placed.startsDefinition() && row.tokens.isEmpty();
            String text = placed.lexeme().text();
            for (String word : text.startsWith("\"")
                    ? List.of(text)
                    : List.of(text.replace("--", "-- ").split(" "))) {
                row.tokens.add(new Token(
                        word,
                        row,
                        placed.column(),
                        isSpaced && !row.has(row.tokens.size() - 1, "--") && !word.matches("[',)\\]}.]|>>")));
            }
        }
        return row;
    }
}
