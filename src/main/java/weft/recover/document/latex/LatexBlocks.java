package weft.recover.document.latex;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import weft.recover.Listing;
import weft.recover.MarkupContents;
import weft.recover.document.latex.LatexDeclarations.Display;
import weft.recover.document.latex.LatexDeclarations.Family;
import weft.recover.document.latex.LatexDeclarations.Template;
import weft.source.Refusal;
import weft.source.Source;
import weft.source.Span;

/** Finds the listings that LaTeX would print for a document, in the files that it includes too. */
public final class LatexBlocks {
    private static final int DEEPEST = 20;
    private static final int MOST_INCLUDED = 10_000_000;

    /** The names of environments that show code, should their declaration be out of sight. */
    private static final Pattern LIKE_LISTING =
            Pattern.compile("\\w*code|\\w+(?:listing|[vV]erbatim)|tlaplus|pluscal|ivy|mu?crl2?");

    private static final Pattern TYPESET_COPY = Pattern.compile("(?:\\s|%.*+)*+\\\\begin\\{tlatex}");

    private final Function<String, Optional<Source>> beside;
    private final LatexDeclarations declared = new LatexDeclarations();
    private final Conditionals conditionals = new Conditionals(declared.names);

    /** For each open group, the default options of each family. */
    private final Deque<Map<Family, ListingOptions>> groups = new ArrayDeque<>(List.of(Map.of()));

    /** The files that the document writes itself. */
    private final Map<String, Source> written = new HashMap<>();

    private final Set<String> packages = new HashSet<>();
    private final Set<String> expanding = new HashSet<>();
    private Optional<List<String>> includeOnly = Optional.empty();
    private long included;
    private boolean isInPreamble;
    private boolean isInPackage;
    private boolean hasEnded;

    private LatexBlocks(Function<String, Optional<Source>> beside) {
        this.beside = beside;
    }

    public static void read(MarkupContents contents, Function<String, Optional<Source>> beside) {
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
        private final MarkupContents contents;
        private final TexReader tex;
        private final int depth;

        /** Of the command in hand. */
        private int start;

        private boolean isTypesetFile;

        Text(MarkupContents contents, int depth) {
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
                case "\\input", "\\include", "\\subfile", "\\InputIfFileExists" -> input(name, fileName());
                case "\\import", "\\subimport" -> input(name, tex.argument() + tex.argument());
                case "\\includeonly" ->
                    includeOnly = Optional.of(List.of(tex.argument().strip().split("\\s*+,\\s*+", -1)));
                case "\\usepackage", "\\RequirePackage" -> {
                    tex.optional();
                    Stream.of(tex.argument().split(",", -1))
                            .map(String::strip)
                            .filter(packages::add)
                            .forEach(each -> file(each + ".sty").ifPresent(this::usePackage));
                }
                case "\\endinput" -> {
                    if (hasEnded || conditionals.doubt().isEmpty()) {
                        tex.skipAll();
                    }
                }
                case "\\@x" -> {
                    if (!isTypesetFile) {
                        typeset();
                    }
                    isTypesetFile = true;
                }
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
                LatexListing listing = open(display);
                String file = tex.argument().strip();
                listing.addFile(file, file(file));
            } else if (macro != null && !isInPackage && expanding.add(name)) {
                int[] line = {contents.source().lineOf(start)};
                Source expansion = new Source(contents.source().name(), macro.apply(tex), line);
                count(expansion.text().length());
                include(expansion);
                expanding.remove(name);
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
            LatexListing listing = open(display);
            String body = tex.upTo("\\end{" + name + "}");
            String text = contents.source().text();
            // tla2tex.TeX adds a typeset copy. Without one, the environments that it passes over show nothing.
            boolean hasCopy = name.matches("(?:no)?(?:tla|p?pcal)")
                    && TYPESET_COPY
                            .matcher(text)
                            .region(tex.offset(), text.length())
                            .lookingAt();
            if (hasCopy) {
                tex.upTo("\\end{tlatex}");
            }
            if (hasCopy || !name.matches("no(?:tla|p?pcal)")) {
                listing.addEnvironment(body);
            }
        }

        private LatexListing open(Display display) {
            count(display.options().body().length());
            ListingOptions options =
                    defaults(display.family()).with(display.options().apply(tex), declared.styles);
            return new LatexListing(
                    contents,
                    span(),
                    display.family(),
                    options,
                    conditionals.doubt().map(Text::undecided));
        }

        /** TeX's own {@code \input} needs no braces. */
        private String fileName() {
            tex.skipBlanks();
            return tex.isAt("{") ? tex.argument().strip() : tex.word();
        }

        private void input(String command, String name) {
            if (!command.equals("\\include")
                    || includeOnly.map(names -> names.contains(name)).orElse(true)) {
                Optional<Source> file = file(name + ".tex").or(() -> file(name));
                file.ifPresent(this::include);
                if (file.isEmpty() && !isInPreamble) {
                    contents.addMissing(start, tex.offset(), "", LatexListing.unread(name));
                }
                hasEnded &= !command.equals("\\subfile");
            }
        }

        private Optional<Source> file(String name) {
            Optional<Source> file = Optional.ofNullable(written.get(name)).or(() -> beside.apply(name));
            count(file.map(found -> found.text().length()).orElse(0));
            return file;
        }

        /** Each inclusion counts for something, however short it is. */
        private void count(int length) {
            included += Math.max(length, 100);
            if (included > MOST_INCLUDED || depth == DEEPEST) {
                throw new Refusal(span(), "files and macros are included too often here, or too deep");
            }
        }

        /** Only its declarations count. The rest is programming, which may seem to leave groups and conditionals open. */
        private void usePackage(Source file) {
            boolean wasInPackage = isInPackage;
            isInPackage = true;
            include(file);
            isInPackage = wasInPackage;
            conditionals.closeAll();
            while (groups.size() > 1) {
                groups.pop();
            }
        }

        private void include(Source other) {
            MarkupContents inner = new MarkupContents(other);
            new Text(inner, depth + 1).read();
            for (Listing listing : inner.listings()) {
                List<Listing.Line> lines = listing.lines().stream()
                        .map(line -> contents.line(line.text(), start))
                        .toList();
                contents.add(start, lines, listing.language(), listing.problems());
            }
        }

        private Span span() {
            return new Span(contents.source(), start, tex.offset());
        }

        private void typeset() {
            String message = "this is what the TLA+ typesetter wrote; give weft the .tla file, or the PDF";
            contents.addMissing(start, tex.offset(), "tla", message);
        }

        private static String undecided(String conditional) {
            return "weft cannot tell whether " + conditional + " shows this code";
        }
    }
}
