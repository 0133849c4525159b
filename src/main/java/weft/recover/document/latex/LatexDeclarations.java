package weft.recover.document.latex;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import weft.source.Refusal;
import weft.source.Words;

/** The environments and commands that show code, those of the packages and those that a LaTeX document declares. */
final class LatexDeclarations {
    /** Each takes its default options from a command of its own. */
    enum Family {
        LISTINGS,
        FANCYVRB,
        MINTED,
        VERBATIM,
        /** It shows nothing. */
        COMMENT
    }

    /**
     * A text with parameters: the body of a macro, or the options of a listing.
     *
     * @param fallback the value of the first parameter, if that is optional
     */
    record Template(int arity, Optional<String> fallback, String body) {
        private static final int LONGEST = 100_000;

        /** Reads the arguments, and puts them in. */
        String apply(TexReader tex) {
            String text = body;
            for (int i = 1; i <= arity; i++) {
                String argument =
                        i == 1 && fallback.isPresent() ? tex.optional().orElse(fallback.get()) : tex.argument();
                int uses = (text.length() - text.replace("#" + i, "").length()) / 2;
                if ((long) uses * argument.length() > LONGEST) {
                    throw new Refusal("a LaTeX macro expands to more than " + Words.count(LONGEST, "character"));
                }
                text = text.replace("#" + i, argument);
            }
            return text;
        }

        Template with(String other) {
            return new Template(arity, fallback, other);
        }
    }

    record Display(Family family, Template options) {}

    private static final Template NONE = new Template(0, Optional.empty(), "");
    private static final Template OPTIONS = new Template(1, Optional.of(""), "#1");
    private static final Template OPTIONS_AND_LANGUAGE = new Template(2, Optional.of(""), "language=#2,#1");
    private static final Pattern NAME = Pattern.compile("\\\\begin\\{([\\w*]++)}|\\\\([a-zA-Z]++)");
    private static final Set<String> COMMANDS = Set.of("input", "include", "lstset", "fvset", "setminted");
    private static final Pattern LSTSET = Pattern.compile("\\\\lstset\\b");

    final Map<String, Display> environments = new HashMap<>();

    /** The commands that show a file, whose name is their last argument. */
    final Map<String, Display> fileCommands = new HashMap<>();

    /** Only those that bear on the code, or drop their arguments. */
    final Map<String, Template> macros = new HashMap<>();

    /** Of all the macros and environments that the document declares. */
    final Set<String> names = new HashSet<>();

    /** By {@code style=name} and {@code language=name}, the options that they stand for. */
    final Map<String, ListingOptions> styles = new HashMap<>();

    LatexDeclarations() {
        declare(Family.LISTINGS, OPTIONS, "lstlisting \\lstinputlisting");
        declare(Family.LISTINGS, new Template(1, Optional.empty(), "#1"), "tcblisting");
        declare(
                Family.FANCYVRB,
                OPTIONS,
                "Verbatim Verbatim* BVerbatim LVerbatim sphinxVerbatim \\VerbatimInput \\BVerbatimInput");
        declare(Family.MINTED, OPTIONS_AND_LANGUAGE, "minted \\inputminted");
        declare(Family.VERBATIM, NONE, "verbatim verbatim* spverbatim boxedverbatim \\verbatiminput");
        declare(Family.VERBATIM, OPTIONS.with(""), "verbatimtab \\verbatimtabinput");
        declare(Family.VERBATIM, NONE.with("commandchars=\\\\\\{\\}"), "alltt semiverbatim");
        declare(Family.VERBATIM, NONE.with("language=tla"), "tla notla");
        declare(Family.VERBATIM, NONE.with("language=pcal"), "pcal ppcal nopcal noppcal");
        declare(Family.COMMENT, NONE, "comment");
    }

    private void declare(Family family, Template options, String names) {
        for (String name : names.split(" ", -1)) {
            (name.startsWith("\\") ? fileCommands : environments).put(name, new Display(family, options));
        }
    }

    /** Reads the rest of a declaration, or returns false if the command starts none. */
    boolean read(String command, TexReader tex) {
        switch (command) {
            case "\\newcommand", "\\renewcommand", "\\providecommand", "\\DeclareRobustCommand" -> {
                tex.accept("*");
                macro(tex.argument().strip(), template(tex));
            }
            case "\\def", "\\gdef", "\\edef", "\\xdef" -> {
                String name = tex.argument();
                String parameters = tex.upTo("{").strip();
                int arity = parameters.matches("(?:#\\d){0,9}") ? parameters.length() / 2 : 0;
                macro(name, new Template(arity, Optional.empty(), tex.balanced("}")));
            }
            case "\\newenvironment", "\\renewenvironment", "\\lstnewenvironment", "\\NewDocumentEnvironment" ->
                environment(command, tex);
            case "\\newtcblisting" -> {
                tex.optional();
                environments.put(tex.argument(), new Display(Family.LISTINGS, template(tex)));
            }
            case "\\DefineVerbatimEnvironment", "\\CustomVerbatimEnvironment", "\\RecustomVerbatimEnvironment" -> {
                String name = tex.argument();
                tex.argument();
                declare(Family.FANCYVRB, OPTIONS.with(tex.argument() + ",#1"), name + " " + name + "*");
            }
            case "\\newminted", "\\newmintedfile" -> minted(command.endsWith("file"), tex);
            case "\\lstdefinestyle", "\\lstdefinelanguage" -> style(command.substring("\\lstdefine".length()), tex);
            case "\\excludecomment", "\\excludeversion" -> declare(Family.COMMENT, NONE, tex.argument());
            case "\\includecomment", "\\includeversion" -> environments.remove(tex.argument());
            default -> {
                return false;
            }
        }
        return true;
    }

    private void macro(String name, Template macro) {
        names.add(name);
        macros.remove(name);
        boolean mayDropArguments =
                macro.arity > 0 && (!macro.body.contains("#") || macro.body.matches("(?s)\\s*+\\\\if.*\\\\fi\\s*+"));
        if (!name.contains("@") && (mayDropArguments || isAboutCode(macro.body))) {
            macros.put(name, macro);
        }
    }

    /** Whether a text may show code, or change how code is read. */
    boolean isAboutCode(String text) {
        return NAME.matcher(text)
                .results()
                .anyMatch(used -> used.group(1) != null
                        ? environments.containsKey(used.group(1))
                        : COMMANDS.contains(used.group(2))
                                || Conditionals.ASSIGNMENT.matcher(used.group()).matches()
                                || fileCommands.containsKey(used.group())
                                || macros.containsKey(used.group()));
    }

    /** With parameters that are specified as in {@code O{x} m}. */
    private static Template specified(String parameters, String body) {
        String kinds = parameters.replaceAll("\\{[^{}]*+}|[^a-zA-Z]", "");
        TexReader first = new TexReader(parameters.substring(parameters.indexOf('O') + 1));
        Optional<String> fallback = kinds.startsWith("O")
                ? Optional.of(first.argument())
                : Optional.of("").filter(unused -> kinds.startsWith("o"));
        return new Template(Math.min(kinds.length(), 9), fallback, body);
    }

    private static Template template(TexReader tex) {
        tex.skipBlanks();
        int arity = tex.optional()
                .map(String::strip)
                .filter(count -> count.matches("\\d"))
                .map(Integer::parseInt)
                .orElse(0);
        tex.skipBlanks();
        return new Template(arity, tex.optional(), tex.argument());
    }

    private void environment(String command, TexReader tex) {
        tex.accept("*");
        String name = tex.argument();
        names.add(name);
        Template opening = command.startsWith("\\New") ? specified(tex.argument(), tex.argument()) : template(tex);
        tex.argument();
        String body = opening.body();
        String settings = LSTSET.matcher(body)
                .results()
                .limit(10)
                .map(found -> new TexReader(body.substring(found.end())).argument() + ",")
                .collect(Collectors.joining());
        if (command.equals("\\lstnewenvironment")) {
            environments.putIfAbsent(name, new Display(Family.LISTINGS, opening.with(settings)));
            return;
        }
        for (Matcher used = NAME.matcher(body); used.find(); ) {
            Display inner = environments.get(Objects.requireNonNullElse(used.group(1), used.group(2)));
            if (inner != null) {
                String options = inner.options().apply(new TexReader(body.substring(used.end())));
                environments.put(name, new Display(inner.family(), opening.with(settings + options)));
                return;
            }
        }
    }

    private void minted(boolean isForFiles, TexReader tex) {
        Optional<String> chosen = tex.optional();
        String language = tex.argument();
        String options = "language=" + language + "," + tex.argument() + ",#1";
        String name = isForFiles ? "\\" + chosen.orElse(language + "file") : chosen.orElse(language + "code");
        declare(Family.MINTED, OPTIONS.with(options), name);
        declare(Family.MINTED, new Template(1, Optional.empty(), options), name + "*");
    }

    private void style(String key, TexReader tex) {
        tex.optional();
        String name = tex.argument();
        if (tex.optional().isPresent()) {
            tex.argument();
        }
        style(key, name, tex.argument());
    }

    void style(String key, String name, String options) {
        styles.put(key + "=" + name.strip().toLowerCase(Locale.ROOT), ListingOptions.NONE.with(options, styles));
    }
}
