package weft.recover.document.web;

import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/** What the classes and styles of a page say about its code, as Pygments, Rouge, Pandoc, Prism, GitHub and others write them. */
final class Highlighting {
    private static final Set<String> UNSEEN =
            Set.of("title", "script", "style", "template", "del", "s", "strike", "button");
    private static final String HIDING = "display\\s*+:\\s*+none|visibility\\s*+:\\s*+hidden";
    private static final Pattern HIDDEN = Pattern.compile("(?i)" + HIDING + "|line-through");
    private static final Pattern RULE = Pattern.compile("(?<![^{}])([^{}]*+)\\{([^{}]*+)}");
    private static final Pattern LAST_NAME = Pattern.compile("[.#][\\w-]++(?=\\s*+(?:,|$))");
    private static final Pattern PRESERVING = Pattern.compile("(?i)white-space\\s*+:\\s*+pre(?!-line)");
    private static final Pattern GUTTER = Pattern.compile(
            "(?i)line-?n[ou]|linenr|gutter|(?<![\\w-])(?:lnt?|gl|blob-num)(?![\\w-])|hljs-ln-n|user-select:\\s*+none|padding-right: 5px");
    private static final Pattern LINE =
            Pattern.compile("(?i)(?<![a-z])line(?![\\w-])|display\\s*+:\\s*+(?:block|flex)");
    private static final Pattern NUMBERS = Pattern.compile("[\\d\\s\\h:.|]*+");
    private static final Pattern NAMED =
            Pattern.compile("(?<!\\S)(?:lang(?:uage)?-|highlight-(?:source-|text-)?|src-|brush:\\s*+"
                    + "|sourceCode (?:numberSource )?(?!number))([\\w+µ]++)");

    /** A bare class may be anything, and a block that is taken for another language is left out. */
    private static final Pattern BARE =
            Pattern.compile("(?i)(?<!\\S)(tla\\+?|tlaplus|pluscal|pcal|ivy|m(?:u?crl2?|cf)|cfg"
                    + "|sh|bash|shell|console|output|text|json|yaml|python|java)(?!\\S)");

    /** What generators write where the author named no language. */
    private static final Set<String> UNNAMED = Set.of("default", "plaintext", "none", "undefined", "fallback", "auto");

    /** The classes and ids, with their dot or hash, that some rule of the page's style sheets hides. */
    private final Set<String> hiddenByRule = new HashSet<>();

    Highlighting(Element page) {
        for (Element sheet : page.getElementsByTag("style")) {
            RULE.matcher(sheet.data())
                    .results()
                    .filter(rule -> HIDDEN.matcher(rule.group(2)).find())
                    .flatMap(rule -> LAST_NAME.matcher(rule.group(1)).results())
                    .forEach(name -> hiddenByRule.add(name.group()));
        }
    }

    /** Whether it is hidden or struck out, or no text of the page at all. */
    static boolean isUnseen(Element element) {
        boolean isOneClickAway = element.attr("role").equals("tabpanel")
                || element.attr("hidden").equals("until-found");
        return UNSEEN.contains(element.normalName())
                || (!isOneClickAway
                        && (element.hasAttr("hidden")
                                || HIDDEN.matcher(element.attr("style")).find()));
    }

    boolean mayBeHidden(Element element) {
        return hiddenByRule.contains("#" + element.id())
                || element.classNames().stream().anyMatch(name -> hiddenByRule.contains("." + name));
    }

    static boolean keepsBlanks(Element element) {
        return PRESERVING.matcher(element.attr("style")).find();
    }

    /** Whether it holds line numbers and nothing else. */
    static boolean isGutter(Element element) {
        boolean isFirstCell = element.nameIs("td")
                && element.previousElementSibling() == null
                && element.nextElementSibling() != null;
        return (isFirstCell || GUTTER.matcher(looks(element)).find())
                && !element.hasAttr("data-src")
                && NUMBERS.matcher(element.wholeText()).matches();
    }

    static boolean isLine(Element element) {
        return element.hasAttr("data-line") || LINE.matcher(looks(element)).find();
    }

    /** GitHub shows a file without {@code pre}. */
    static boolean isTableOfLines(Element element) {
        return element.nameIs("table")
                && !element.getElementsByClass("blob-code").isEmpty();
    }

    private static String looks(Element element) {
        return element.className() + ";" + element.attr("style");
    }

    /** As the block names it, or the code in it, or an element that holds it and no other. */
    static String language(Element block) {
        Element inner = block.firstElementChild();
        String own = inner != null && inner.nameIs("code") ? named(inner, true) : "";
        String name = own.isEmpty() ? named(block, true) : own;
        for (Element outer = block; name.isEmpty() && isWrapped(outer); ) {
            outer = Objects.requireNonNull(outer.parent());
            name = named(outer, false);
        }
        return UNNAMED.contains(name) ? "" : name;
    }

    /** Whether its parent has room only for a caption, a gutter or a button besides. */
    private static boolean isWrapped(Element element) {
        Element parent = element.parent();
        return parent != null
                && parent.childNodeSize() <= 7
                && parent.normalName().matches("div|figure|table|tbody|tr|td|code")
                && parent.children().stream()
                        .noneMatch(child -> child.normalName().matches("p|h\\d"));
    }

    private static String named(Element element, boolean isCode) {
        Matcher named = NAMED.matcher(element.className());
        Matcher bare = BARE.matcher(element.className());
        // Elsewhere, and with two letters, lang is a human language.
        String lang = isCode && !element.attr("lang").matches("(?!sh)..(?:-.*+)?") ? element.attr("lang") : "";
        return Stream.of(
                        element.attr("data-lang"),
                        element.attr("data-language"),
                        element.attr("data-tagsearch-lang"),
                        lang,
                        named.find() && !named.group(1).matches("rouge|wrap(?:per)?|container|en")
                                ? named.group(1)
                                : "",
                        isCode && bare.find() ? bare.group(1) : "")
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse("");
    }
}
