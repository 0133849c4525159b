package weft.recover.document;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import weft.recover.Listing;
import weft.recover.document.Declarations.Display;
import weft.recover.document.Declarations.Family;
import weft.recover.document.Declarations.Template;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Source;
import weft.source.Span;

/** Finds the listings that LaTeX would print for a document, in the files that it includes too. */
final class LatexBlocks {
    private static final int DEEPEST = 20;
    private static final int MOST_INCLUDED = 10_000_000;

    /** The names of environments that show code, should their declaration be out of sight. */
    private static final Pattern LIKE_LISTING =
            Pattern.compile("\\w*code|\\w+(?:listing|[vV]erbatim)|tlaplus|pluscal|ivy|mu?crl2?");

    private static final Pattern TYPESET_COPY = Pattern.compile("(?:\\s|%.*+)*+\\\\begin\\{tlatex}");

    private final Function<String, Optional<Source>> beside;
    private final Declarations declared = new Declarations();
    private final Conditionals conditionals = new Conditionals(declared.names);

    /** For each open group, the default options of each family. */
    private final Deque<Map<Family, ListingOptions>> groups = new ArrayDeque<>(List.of(Map.of()));

    /** The files that the document writes itself. */
    private final Map<String, Source> written = new HashMap<>();

    private Optional<List<String>> includeOnly = Optional.empty();
    private long included;
    private boolean isInPreamble;
    private boolean hasEnded;

    private LatexBlocks(Function<String, Optional<Source>> beside) {
        this.beside = beside;
    }

    static void read(Contents contents, Function<String, Optional<Source>> beside) {
        new LatexBlocks(beside).new Text(contents, 0).read();
    }

    private ListingOptions defaults(Family family) {
        return groups.element().getOrDefault(family, ListingOptions.NONE);
    }

    private void setDefaults(Family family, String options) {
        ListingOptions changed = defaults(family).with(options, declared.styles);
        Map<Family, ListingOptions> all = new HashMap<>(groups.pop());
        all.put(family, changed);
        groups.push(all);
    }

    private void closeGroup() {
        if (groups.size() > 1) {
            groups.pop();
        }
    }

    /** The document, a file that it includes, or the expansion of a macro. */
    private final class Text {
        private final Contents contents;
        private final TexReader tex;
        private final int depth;

        /** Of the command in hand. */
        private int start;

        private boolean hasTypesetCode;

        Text(Contents contents, int depth) {
            this.contents = contents;
            this.tex = new TexReader(contents.source().text());
            this.depth = depth;
        }

        void read() {
            while (!tex.isAtEnd()) {
                start = tex.offset();
                String token = hasEnded ? "\\endinput" : tex.token();
                if (!isProse(token)) {
                    contents.excludeFromProse(start, tex.offset());
                }
            }
        }

        /** Reads what belongs to a token. */
        private boolean isProse(String token) {
            switch (token) {
                case "{", "\\begingroup" -> groups.push(groups.element());
                case "}", "\\endgroup" -> closeGroup();
                case "\\begin" -> {
                    return !environment(tex.argument());
                }
                case "\\end" -> {
                    hasEnded = tex.argument().equals("document")
                            && conditionals.doubt().isEmpty();
                    closeGroup();
                }
                default -> {
                    return !token.startsWith("%") && !(token.startsWith("\\") && command(token));
                }
            }
            return true;
        }

        /** Returns false if it is part of the prose. */
        private boolean command(String name) {
            switch (name) {
                case "\\verb", "\\Verb", "\\lstinline", "\\mintinline", "\\url", "\\href" -> {
                    tex.accept("*");
                    if (!name.equals("\\verb")) {
                        tex.optional();
                    }
                    if (name.equals("\\mintinline")) {
                        tex.argument();
                    }
                    tex.skipInlineCode();
                }
                case "\\documentclass" -> isInPreamble = true;
                case "\\texttt" -> tex.argument();
                case "\\lstset" -> setDefaults(Family.LISTINGS, tex.argument());
                case "\\fvset" -> setDefaults(Family.FANCYVRB, tex.argument());
                case "\\setminted" ->
                    tex.optional()
                            .ifPresentOrElse(
                                    language -> declared.style("language", language, tex.argument()),
                                    () -> setDefaults(Family.MINTED, tex.argument()));
                case "\\input", "\\include", "\\subfile" -> input(name, fileName());
                case "\\import", "\\subimport" -> input(name, tex.argument() + tex.argument());
                case "\\includeonly" ->
                    includeOnly = Optional.of(List.of(tex.argument().strip().split("\\s*+,\\s*+", -1)));
                case "\\usepackage", "\\RequirePackage" -> {
                    tex.optional();
                    Stream.of(tex.argument().split(",", -1))
                            .forEach(each -> file(each.strip() + ".sty").ifPresent(this::include));
                }
                case "\\endinput" -> {
                    if (hasEnded || conditionals.doubt().isEmpty()) {
                        tex.skipAll();
                    }
                }
                case "\\@x" -> typeset();
                default -> {
                    return declared.read(name, tex) || conditionals.read(name, tex, groups.size() > 1) || macro(name);
                }
            }
            return true;
        }

        private boolean macro(String name) {
            Display display = declared.fileCommands.get(name);
            Template macro = declared.macros.get(name);
            if (display != null) {
                tex.accept("*");
                fileListing(display.family(), options(display), tex.argument().strip());
            } else if (macro != null) {
                include(new Source(contents.source().name(), macro.apply(tex), new int[] {
                    contents.source().lineOf(start)
                }));
            } else if ((name.startsWith("\\if") || name.startsWith("\\If")) && !name.equals("\\iff")) {
                while (tex.accept("{")) {
                    if (declared.isAboutCode(tex.balanced("}"))) {
                        contents.addMissing(start, start + name.length(), "", undecided(name));
                    }
                    tex.skipBlanks();
                }
            } else {
                return false;
            }
            return true;
        }

        /** Returns false if its body is prose. */
        private boolean environment(String name) {
            String closer = "\\end{" + name + "}";
            Display display = declared.environments.get(name);
            if (name.equals("tlatex")) {
                typeset();
                tex.upTo(closer);
            } else if (name.startsWith("filecontents")) {
                tex.optional();
                String file = tex.argument();
                written.put(file, new Source(file, tex.upTo(closer).replaceFirst("^.*+\\R", "")));
            } else if (name.equals("document")) {
                isInPreamble = false;
            } else if (display == null) {
                if (LIKE_LISTING.matcher(name).matches() && !declared.names.contains(name)) {
                    contents.addMissing(
                            start, tex.offset(), "", "weft finds no declaration of the environment " + name);
                }
                groups.push(groups.element());
                return false;
            } else if (display.family() == Family.COMMENT) {
                tex.upTo(closer);
            } else {
                listing(name, display);
            }
            return true;
        }

        private void listing(String name, Display display) {
            ListingOptions options = options(display);
            int body = tex.offset();
            List<String> lines =
                    new ArrayList<>(tex.upTo("\\end{" + name + "}").lines().toList());
            // tla2tex.TeX adds a typeset copy. Without one, the environments that it passes over show nothing.
            String text = contents.source().text();
            if (TYPESET_COPY.matcher(text).region(tex.offset(), text.length()).lookingAt()
                    && name.matches("(?:no)?(?:tla|p?pcal)")) {
                tex.upTo("\\end{tlatex}");
            } else if (name.matches("no(?:tla|p?pcal)")) {
                return;
            }
            List<Problem> problems = new ArrayList<>();
            int first = contents.source().lineOf(body);
            if (!lines.isEmpty() && (lines.get(0).isBlank() || display.family() != Family.VERBATIM)) {
                if (!lines.remove(0).matches("\\s*+(?:%.*+)?")) {
                    problems.add(contents.error(body, body + 1, "LaTeX drops the text after the start of a listing"));
                }
                first++;
            }
            if (!lines.isEmpty() && lines.get(lines.size() - 1).isBlank()) {
                lines.remove(lines.size() - 1);
            }
            add(display.family(), options, lines, first, 1, problems);
        }

        private void fileListing(Family family, ListingOptions options, String name) {
            String ending = name.substring(name.lastIndexOf('.') + 1);
            ListingOptions all =
                    ending.matches("tla|cfg|ivy|mcrl2?|mcf") ? options.with("language=" + ending, Map.of()) : options;
            Optional<Source> file = file(name);
            if (file.isPresent()) {
                count(file.get().text().length());
                add(
                        family,
                        all,
                        file.get().text().lines().toList(),
                        contents.source().lineOf(start),
                        0,
                        new ArrayList<>());
            } else {
                contents.addMissing(start, tex.offset(), all.get("language"), unread(name));
            }
        }

        /** @param step 0 for the lines of another file, which all have the number of the command */
        private void add(
                Family family,
                ListingOptions options,
                List<String> texts,
                int first,
                int step,
                List<Problem> problems) {
            if (options.get("print").equals("false")) {
                return;
            }
            conditionals.doubt().ifPresent(name -> problems.add(error(undecided(name))));
            List<Listing.Line> lines = new ArrayList<>();
            Span place = new Span(contents.source(), start, tex.offset());
            try {
                for (int number : options.shown(texts.size())) {
                    Listing.Line line = new Listing.Line(texts.get(number - 1), 0, first + (number - 1) * step);
                    place = Listing.source(contents.source().name(), List.of(line))
                            .wholeLine(1);
                    options.code(line.text(), family).map(line::reading).ifPresent(lines::add);
                }
            } catch (Refusal refusal) {
                // The lines stay, so that a header among them is seen.
                texts.stream().skip(lines.size()).forEach(text -> lines.add(contents.line(text, start)));
                problems.add(Problem.error(place, refusal.problems().get(0).message()));
            }
            contents.add(start, lines, options.get("language"), problems);
        }

        private ListingOptions options(Display display) {
            count(display.options().body().length());
            return defaults(display.family()).with(display.options().apply(tex), declared.styles);
        }

        /** TeX's own {@code \input} needs no braces. */
        private String fileName() {
            tex.skipBlanks();
            return tex.isAt("{") ? tex.argument().strip() : tex.restOfLine().split("[\\s%]", 2)[0];
        }

        private void input(String command, String name) {
            if (!command.equals("\\include")
                    || includeOnly.map(names -> names.contains(name)).orElse(true)) {
                Optional<Source> file = file(name + ".tex").or(() -> file(name));
                file.ifPresent(this::include);
                if (file.isEmpty() && !isInPreamble) {
                    contents.addMissing(start, tex.offset(), "", unread(name));
                }
                hasEnded &= !command.equals("\\subfile");
            }
        }

        private Optional<Source> file(String name) {
            count(0);
            return Optional.ofNullable(written.get(name)).or(() -> beside.apply(name));
        }

        /** Each inclusion counts for something, however short it is. */
        private void count(int length) {
            included += Math.max(length, 100);
            if (included > MOST_INCLUDED || depth == DEEPEST) {
                throw error("files and macros are included too often here, or too deep")
                        .refusal();
            }
        }

        private void include(Source other) {
            count(other.text().length());
            Contents inner = new Contents(other);
            new Text(inner, depth + 1).read();
            for (Listing listing : inner.markup().listings()) {
                List<Listing.Line> lines = listing.lines().stream()
                        .map(line -> contents.line(line.text(), start))
                        .toList();
                contents.add(start, lines, listing.language(), listing.problems());
            }
        }

        private Problem error(String message) {
            return contents.error(start, tex.offset(), message);
        }

        private void typeset() {
            if (!hasTypesetCode) {
                contents.addMissing(
                        start,
                        tex.offset(),
                        "tla",
                        "this is what the TLA+ typesetter wrote; give weft the .tla file, or the PDF");
            }
            hasTypesetCode = true;
        }

        private static String undecided(String conditional) {
            return "weft cannot tell whether " + conditional + " shows this code";
        }

        private static String unread(String file) {
            return "code may be in " + file + ", which weft does not find beside the document";
        }
    }
}
